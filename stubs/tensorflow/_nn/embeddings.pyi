"""Looking up embeddings."""

from arraylens import certainly, contents_of, dtype_of, shape_of, some_int, unknown
from tensorflow._errors import InvalidArgumentError
from tensorflow._nn.layouts import require_rank_from
from tensorflow._tensor import (
    Operand,
    convert,
    is_composite,
    is_dense,
    require_kind,
    tensor,
)

def _table(params):
    """The table, or its first shard with an unknown number of rows."""
    if not isinstance(params, (list, tuple)):
        return convert(params)
    shard = convert(params[0])
    return tensor((some_int(), *shape_of(shard)[1:]), dtype_of(shard))

def embedding_lookup(params: Operand, ids: Operand, max_norm=None, name=None):
    if is_composite(params) or is_composite(ids):
        return unknown()
    table, ids = _table(params), convert(ids)
    require_kind(ids, "i", "embedding_lookup's ids")
    require_rank_from(table, 1, "`params`", "(rows, ...)")
    rows = shape_of(table)[0]
    for index in contents_of(ids) or ():
        if certainly(index < 0 or index >= rows):
            raise InvalidArgumentError(f"there is no row {index} among {rows}", rule="index")
    return tensor((*shape_of(ids), *shape_of(table)[1:]), dtype_of(table))

def embedding_lookup_sparse(
    params: Operand,
    sp_ids,
    sp_weights,
    combiner=None,
    max_norm=None,
    name=None,
    allow_fast_lookup=False,
):
    if is_dense(sp_ids) or isinstance(sp_ids, list):
        message = "`sp_ids` must be a sparse or ragged tensor"
        raise TypeError(message, help="for dense ids, use embedding_lookup")
    table = _table(params)
    return tensor((some_int(), *shape_of(table)[1:]), dtype_of(table))
