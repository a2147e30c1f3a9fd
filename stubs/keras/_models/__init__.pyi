from keras._models.model import Model as Model
from keras._models.sequential import Sequential as Sequential

__partial__ = True

def save_model(model, filepath, *args, **options):
    return None
