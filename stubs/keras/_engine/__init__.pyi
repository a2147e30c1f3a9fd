"""What Keras's layers, operations and models are built on."""
