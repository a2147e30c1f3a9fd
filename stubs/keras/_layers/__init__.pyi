from keras._engine.input_spec import InputSpec as InputSpec
from keras._engine.inputs import Input as Input
from keras._engine.inputs import InputLayer as InputLayer
from keras._engine.layer import Layer as Layer
from keras._layers.activations import *
from keras._layers.attention import *
from keras._layers.augmentation import *
from keras._layers.categories import *
from keras._layers.cells import *
from keras._layers.convolution import *
from keras._layers.core import *
from keras._layers.einsum_dense import *
from keras._layers.images import *
from keras._layers.merging import *
from keras._layers.normalization import *
from keras._layers.pooling import *
from keras._layers.recurrent import *
from keras._layers.regularization import *
from keras._layers.reshaping import *
from keras._layers.scaling import *
from keras._layers.wrappers import *

__partial__ = True
