from arraylens import builtin_class

Number = builtin_class("Number")
Complex = builtin_class("Complex")
Real = builtin_class("Real")
Rational = builtin_class("Rational")
Integral = builtin_class("Integral")
