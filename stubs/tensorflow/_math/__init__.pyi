from arraylens import certainly, library_version, unknown
from tensorflow._math.binary import *
from tensorflow._math.counting import *
from tensorflow._math.reductions import *
from tensorflow._math.segments import *
from tensorflow._math.unary import *

__partial__ = True

# These had other keywords, such as `keep_dims`, or took them in another order.
if certainly(library_version("tensorflow") < (2, 0)):
    argmax = unknown()
    argmin = unknown()
    count_nonzero = unknown()
    log_softmax = unknown()
    reduce_all = unknown()
    reduce_any = unknown()
    reduce_logsumexp = unknown()
    reduce_max = unknown()
    reduce_mean = unknown()
    reduce_min = unknown()
    reduce_prod = unknown()
    reduce_sum = unknown()
    softmax = unknown()
    confusion_matrix = unknown()
    in_top_k = unknown()
