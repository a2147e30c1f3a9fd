"""The names that frames and series have, or had in a recent release. They hide columns."""

# Methods that leave their object as it is, unless they are given `inplace`.
QUERIES = """
    abs add add_prefix add_suffix agg aggregate align all any append apply applymap argmax argmin
    argsort asfreq asof assign astype at_time autocorr backfill between between_time bfill bool
    boxplot clip combine combine_first compare convert_dtypes copy corr corrwith count cov cummax
    cummin cumprod cumsum describe diff div divide dot drop drop_duplicates droplevel dropna
    duplicated eq equals eval ewm expanding explode factorize ffill fillna filter first
    first_valid_index floordiv ge get groupby gt head hist idxmax idxmin infer_objects info
    interpolate isin isna isnull item items iteritems iterrows itertuples join kurt kurtosis last
    last_valid_index le lookup lt mad map mask max mean median melt memory_usage merge min mod mode
    mul multiply ne nlargest notna notnull nsmallest nunique pad pct_change pivot pivot_table pow
    prod product quantile query radd rank rdiv reindex reindex_like rename rename_axis
    reorder_levels replace resample reset_index rfloordiv rmod rmul rolling round rpow rsub rtruediv
    sample select_dtypes sem set_axis set_flags set_index shift skew sort_index sort_values stack
    std sub subtract sum swapaxes swaplevel tail take to_clipboard to_csv to_dict to_excel
    to_feather to_frame to_hdf to_html to_json to_latex to_list to_markdown to_orc to_parquet
    to_period to_pickle to_records to_sql to_stata to_string to_timestamp to_xarray to_xml tolist
    transform transpose truediv truncate tz_convert tz_localize unique unstack value_counts var
    where xs
"""

# Attributes through which the shape and the dtypes cannot be changed.
VIEWS = " attrs cat dt dtypes empty flags name plot str style "

OTHERS = """
    axes from_arrow from_dict from_records insert isetitem keys pipe pop select slice_shift sparse
    squeeze to_gbq to_iceberg tshift update
"""

def is_among(name, names):
    return f" {name} " in names or f" {name}\n" in names
