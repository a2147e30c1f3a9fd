"""The Dataset class. Every transformation gives another instance of this one class."""

from arraylens import (
    certainly,
    escape,
    known,
    range_length,
    some_bool,
    some_int,
    unknown,
)
from tensorflow._data.batching import batched, padded, require_positive, unbatched, windowed
from tensorflow._data.elements import anonymous, as_element, map_shapes, tensors_in
from tensorflow._data.iterators import Iterator, NumpyIterator, spec_structure
from tensorflow._data.sources import (
    concatenated,
    described,
    generated,
    mixed,
    scalars,
    slices,
    zipped,
)
from tensorflow._data.streams import (
    ENDLESS,
    count_of,
    cycled,
    dataset_of,
    element_of,
    first_of,
    make,
    reordered,
    require_dataset,
    skipped,
    stream_of,
    taken,
    unchanged,
)
from tensorflow._data.tracing import check_predicate, flattened, mapped, reduced, scanned
from tensorflow._errors import InvalidArgumentError
from tensorflow._tensor import (
    INT32,
    INT64,
    STRING,
    DTypeLike,
    Int,
    as_dtype,
    as_int,
    require_dtype,
    tensor,
)

class Dataset:
    __partial__ = True
    __frozen__ = True
    def __init__(self, variant_tensor):
        self._stream = variant_tensor

    # Sources

    @classmethod
    def from_tensor_slices(cls, tensors, name: str | None = None):
        return slices(tensors)
    @classmethod
    def from_tensors(cls, tensors, name: str | None = None):
        return dataset_of(as_element(tensors), 1)
    @classmethod
    def from_generator(
        cls,
        generator,
        output_types=None,
        output_shapes=None,
        args=None,
        output_signature=None,
        name=None,
    ):
        escape(generator)
        return generated(generator, output_types, output_shapes, output_signature)
    @classmethod
    def range(cls, *args, **kwargs):
        if not 1 <= len(args) <= 3:
            raise ValueError("range takes a stop, or a start, a stop and a step", rule="call")
        bounds = [as_int(each) for each in args]
        count = some_int()
        if known(bounds):
            start, stop, step = (0, bounds[0], 1) if len(args) == 1 else (*bounds, 1)[:3]
            if step == 0:
                raise InvalidArgumentError("the step of a range cannot be 0")
            count = range_length(start, stop, step)
        dtype = as_dtype(kwargs["output_type"]) if "output_type" in kwargs else INT64
        return scalars(dtype, count, True)
    @classmethod
    def counter(cls, start=0, step=1, dtype: DTypeLike = INT64, name=None):
        return scalars(dtype, ENDLESS, True)
    @classmethod
    def random(cls, seed=None, rerandomize_each_iteration=None, name=None):
        return scalars(INT64, ENDLESS, True)
    @classmethod
    def list_files(cls, file_pattern, shuffle=None, seed=None, name=None):
        return scalars(STRING, some_int(), True)
    @classmethod
    def load(cls, path, element_spec=None, compression=None, reader_func=None, wait=False):
        return dataset_of(described(element_spec))
    @classmethod
    def zip(cls, *args, datasets=None, name=None):
        if datasets is not None:
            if args:
                raise TypeError("pass the datasets by position or by name, not both", rule="call")
            return zipped(datasets)
        return zipped(args[0] if len(args) == 1 else args)
    @classmethod
    def sample_from_datasets(
        cls,
        datasets,
        weights=None,
        seed=None,
        stop_on_empty_dataset=False,
        rerandomize_each_iteration=None,
    ):
        if certainly(isinstance(weights, (list, tuple))) and len(weights) != len(datasets):
            message = f"there are {len(weights)} weights for {len(datasets)} datasets"
            raise ValueError(message, rule="shape")
        return mixed(datasets)
    @classmethod
    def choose_from_datasets(cls, datasets, choice_dataset, stop_on_empty_dataset=True):
        require_dataset(choice_dataset, "`choice_dataset`")
        return mixed(datasets)

    # Reading

    @property
    def element_spec(self):
        return spec_structure(self)
    def __iter__(self):
        return Iterator(self)
    def as_numpy_iterator(self):
        return NumpyIterator(self)
    def __bool__(self):
        return True
    def __len__(self):
        stream = stream_of(self)
        if certainly(stream.count == ENDLESS):
            raise TypeError("an endless dataset has no length", help="take it before `repeat()`")
        if certainly(not stream.is_sized):
            message = "the length of this dataset is not known before it is read"
            raise TypeError(message, help="count its elements in a loop")
        return stream.count
    def __getitem__(self, index):
        help = "use `take` and `skip`, or `next(iter(dataset))`"
        raise TypeError("a dataset cannot be indexed", rule="index", help=help)
    def cardinality(self):
        stream = stream_of(self)
        return tensor((), INT64, (stream.count if certainly(stream.is_sized) else some_int(),))
    def get_single_element(self, name=None):
        if certainly(count_of(self) != 1):
            message = "the dataset does not have exactly one element"
            raise InvalidArgumentError(message, help="call `take(1)` first")
        return first_of(self)
    def reduce(self, initial_state, reduce_func, name=None):
        return reduced(self, initial_state, reduce_func)

    # Changing the elements

    def map(
        self,
        map_func,
        num_parallel_calls=None,
        deterministic=None,
        synchronous=None,
        use_unbounded_threadpool=False,
        name=None,
    ):
        result = mapped(self, map_func)
        if certainly(deterministic is None or deterministic is True):
            return result
        return reordered(result, count_of(self), stream_of(self).is_sized)
    def flat_map(self, map_func, name=None):
        return flattened(self, map_func)
    def interleave(
        self,
        map_func,
        cycle_length=None,
        block_length=None,
        num_parallel_calls=None,
        deterministic=None,
        name=None,
    ):
        return flattened(self, map_func)
    def scan(self, initial_state, scan_func, name=None):
        return scanned(self, initial_state, scan_func)
    def enumerate(self, start: Int = 0, name=None):
        spec, first, middle, last, count, is_sized = stream_of(self)
        index = tensor((), INT64)
        return make((index, spec), (index, first), (index, middle), (index, last), count, is_sized)
    def apply(self, transformation_func):
        result = transformation_func(self)
        require_dataset(result, "the function's result")
        return result if certainly(isinstance(result, Dataset)) else Dataset(unknown())
    def group_by_window(
        self, key_func, reduce_func, window_size=None, window_size_func=None, name=None
    ):
        if (window_size is None) == (window_size_func is None):
            raise ValueError("give one of `window_size` and `window_size_func`", rule="call")
        escape(key_func, reduce_func, window_size_func)
        return Dataset(unknown())

    # Batches

    def batch(
        self,
        batch_size: Int,
        drop_remainder=False,
        num_parallel_calls=None,
        deterministic=None,
        name=None,
    ):
        return batched(self, batch_size, drop_remainder, stream_of(self).spec, element_of(self))
    def padded_batch(
        self,
        batch_size: Int,
        padded_shapes=None,
        padding_values=None,
        drop_remainder=False,
        name=None,
    ):
        spec = padded(stream_of(self).spec, padded_shapes, True)
        element = padded(element_of(self), padded_shapes, False)
        return batched(self, batch_size, drop_remainder, anonymous(spec), element)
    def bucket_by_sequence_length(
        self,
        element_length_func,
        bucket_boundaries,
        bucket_batch_sizes,
        padded_shapes=None,
        padding_values=None,
        pad_to_bucket_boundary=False,
        no_padding=False,
        drop_remainder=False,
        name=None,
    ):
        if len(bucket_batch_sizes) != len(bucket_boundaries) + 1:
            raise ValueError("there must be one more batch size than boundaries", rule="shape")
        escape(element_length_func)
        element = padded(stream_of(self).spec, padded_shapes, False)
        return dataset_of(map_shapes(lambda shape: (some_int(), *shape), element))
    def unbatch(self, name=None):
        return unbatched(self)
    def rebatch(self, batch_size, drop_remainder=False, name=None):
        rows = unbatched(self)
        size = (
            batch_size if certainly(isinstance(batch_size, int) and batch_size > 0) else some_int()
        )
        return batched(rows, size, drop_remainder, stream_of(rows).spec, element_of(rows))
    def window(
        self, size: Int, shift: Int | None = None, stride: Int = 1, drop_remainder=False, name=None
    ):
        return windowed(self, size, size if shift is None else shift, stride, drop_remainder)

    # Changing the order and the number of the elements

    def shuffle(self, buffer_size: Int, seed=None, reshuffle_each_iteration=True, name=None):
        # A buffer of UNKNOWN_CARDINALITY holds everything.
        if buffer_size != -2:
            require_positive(buffer_size, "buffer_size")
        return reordered(self, count_of(self), stream_of(self).is_sized)
    def repeat(self, count: Int | None = None, name=None):
        return cycled(self, ENDLESS if count is None else count)
    def take(self, count: Int, name=None):
        return taken(self, count)
    def skip(self, count: Int, name=None):
        return skipped(self, count)
    def shard(self, num_shards: Int, index: Int, name=None):
        require_positive(num_shards, "num_shards")
        if not 0 <= index < num_shards:
            raise InvalidArgumentError(f"there is no shard {index} among {num_shards}")
        total = count_of(self)
        if not certainly(total == ENDLESS):
            total = (total + num_shards - 1 - index) // num_shards
        if certainly(index == 0 and total == 1):
            return taken(self, 1)
        return reordered(self, total, stream_of(self).is_sized)
    def filter(self, predicate, name=None):
        check_predicate(self, predicate)
        return reordered(self, some_int(), False)
    def take_while(self, predicate, name=None):
        check_predicate(self, predicate)
        return reordered(self, some_int(), False)
    def unique(self, name=None):
        for leaf in tensors_in(stream_of(self).spec):
            require_dtype(leaf, (INT32, INT64, STRING), "the elements of `unique`", TypeError)
        return reordered(self, some_int(), False)
    def ignore_errors(self, log_warning=False, name=None):
        return reordered(self, some_int(), some_bool())
    def concatenate(self, dataset, name=None):
        return concatenated(self, dataset)

    # Changing only how the elements are produced

    def cache(self, filename="", name=None):
        return unchanged(self)
    def prefetch(self, buffer_size: Int | None, name=None):
        return unchanged(self)
    def with_options(self, options, name=None):
        return unchanged(self)
    def snapshot(self, path, compression="AUTO", reader_func=None, shard_func=None, name=None):
        escape(reader_func, shard_func)
        return reordered(self, some_int(), some_bool())
    def save(self, path, compression=None, shard_func=None, checkpoint_args=None) -> None: ...
