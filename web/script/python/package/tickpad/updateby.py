"""Running and rolling calculations for `update_by`. `cols` has names, or pairs such as "Total = Size".

A window of ticks is so many rows back, with the current one, and so many forward. A time is nanoseconds or text.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

from ._runtime.calls import call, member, texts_in
from ._runtime.native import Js, api
from ._runtime.values import Wrapper, listed
from .filters import Filters
from .time import _duration_argument

__all__ = [
    "BadDataBehavior",
    "DeltaControl",
    "MathContext",
    "OperationControl",
    "UpdateByOperation",
    "cum_count_where",
    "cum_max",
    "cum_min",
    "cum_prod",
    "cum_sum",
    "delta",
    "ema_tick",
    "ema_time",
    "emmax_tick",
    "emmax_time",
    "emmin_tick",
    "emmin_time",
    "ems_tick",
    "ems_time",
    "emstd_tick",
    "emstd_time",
    "forward_fill",
    "rolling_avg_tick",
    "rolling_avg_time",
    "rolling_count_tick",
    "rolling_count_time",
    "rolling_count_where_tick",
    "rolling_count_where_time",
    "rolling_formula_tick",
    "rolling_formula_time",
    "rolling_group_tick",
    "rolling_group_time",
    "rolling_max_tick",
    "rolling_max_time",
    "rolling_min_tick",
    "rolling_min_time",
    "rolling_prod_tick",
    "rolling_prod_time",
    "rolling_std_tick",
    "rolling_std_time",
    "rolling_sum_tick",
    "rolling_sum_time",
    "rolling_wavg_tick",
    "rolling_wavg_time",
]

type Columns = str | Sequence[str]
type Time = int | str


class BadDataBehavior(Enum):
    """What a null or a NaN does to an exponential operation."""

    RESET = "RESET"
    SKIP = "SKIP"
    THROW = "THROW"
    POISON = "POISON"


class DeltaControl(Enum):
    """What `delta` gives for a value that follows a null."""

    NULL_DOMINATES = "NULL_DOMINATES"
    VALUE_DOMINATES = "VALUE_DOMINATES"
    ZERO_DOMINATES = "ZERO_DOMINATES"


class MathContext(Enum):
    """Accepted, and without effect, since no column is of big numbers."""

    UNLIMITED = 0
    DECIMAL32 = 32
    DECIMAL64 = 64
    DECIMAL128 = 128


@dataclass(frozen=True)
class OperationControl:
    """How an exponential operation treats nulls and NaNs."""

    on_null: BadDataBehavior = BadDataBehavior.SKIP
    on_nan: BadDataBehavior = BadDataBehavior.SKIP
    big_value_context: MathContext = MathContext.DECIMAL128


class UpdateByOperation(Wrapper):
    """One calculation of `update_by`."""


def _constant(choice: Enum) -> Js:
    return member(member(api, type(choice).__name__), choice.name)


def _operation(name: str, *args: object) -> UpdateByOperation:
    made = UpdateByOperation._of(call(api, name, *args))
    made._texts = tuple(texts_in(args))
    return made


def _control(given: OperationControl | None) -> Js:
    control = given or OperationControl()
    builder = call(call(api, "OperationControl.builder"), "onNullValue", _constant(control.on_null))
    return call(call(builder, "onNanValue", _constant(control.on_nan)), "build")


def _window(ts_col: str, rev_time: Time, fwd_time: Time) -> tuple[object, ...]:
    return ts_col, _duration_argument(rev_time), _duration_argument(fwd_time)


def _for_each(formula_param: str | None, cols: Columns | None) -> tuple[object, ...]:
    return () if formula_param is None and not listed(cols) else (formula_param, listed(cols))


def cum_sum(cols: Columns) -> UpdateByOperation:
    """The sum so far."""
    return _operation("CumSum", listed(cols))


def cum_prod(cols: Columns) -> UpdateByOperation:
    """The product so far."""
    return _operation("CumProd", listed(cols))


def cum_min(cols: Columns) -> UpdateByOperation:
    """The least value so far."""
    return _operation("CumMin", listed(cols))


def cum_max(cols: Columns) -> UpdateByOperation:
    """The greatest value so far."""
    return _operation("CumMax", listed(cols))


def forward_fill(cols: Columns) -> UpdateByOperation:
    """The latest value that is not null."""
    return _operation("Fill", listed(cols))


def cum_count_where(col: str, filters: Filters) -> UpdateByOperation:
    """The number of rows so far that pass the filters."""
    return _operation("CumCountWhere", col, listed(filters))


def delta(cols: Columns, delta_control: DeltaControl = DeltaControl.NULL_DOMINATES) -> UpdateByOperation:
    """The change from the row before."""
    return _operation("Delta", _constant(delta_control), listed(cols))


def ema_tick(decay_ticks: float, cols: Columns, op_control: OperationControl | None = None) -> UpdateByOperation:
    """The exponential mean, which decays by rows."""
    return _operation("Ema", _control(op_control), decay_ticks, listed(cols))


def ema_time(
    ts_col: str, decay_time: Time, cols: Columns, op_control: OperationControl | None = None
) -> UpdateByOperation:
    """The exponential mean, which decays by time."""
    return _operation("Ema", _control(op_control), ts_col, _duration_argument(decay_time), listed(cols))


def ems_tick(decay_ticks: float, cols: Columns, op_control: OperationControl | None = None) -> UpdateByOperation:
    """The exponential sum, which decays by rows."""
    return _operation("Ems", _control(op_control), decay_ticks, listed(cols))


def ems_time(
    ts_col: str, decay_time: Time, cols: Columns, op_control: OperationControl | None = None
) -> UpdateByOperation:
    """The exponential sum, which decays by time."""
    return _operation("Ems", _control(op_control), ts_col, _duration_argument(decay_time), listed(cols))


def emmin_tick(decay_ticks: float, cols: Columns, op_control: OperationControl | None = None) -> UpdateByOperation:
    """The exponential minimum, which decays by rows."""
    return _operation("EmMin", _control(op_control), decay_ticks, listed(cols))


def emmin_time(
    ts_col: str, decay_time: Time, cols: Columns, op_control: OperationControl | None = None
) -> UpdateByOperation:
    """The exponential minimum, which decays by time."""
    return _operation("EmMin", _control(op_control), ts_col, _duration_argument(decay_time), listed(cols))


def emmax_tick(decay_ticks: float, cols: Columns, op_control: OperationControl | None = None) -> UpdateByOperation:
    """The exponential maximum, which decays by rows."""
    return _operation("EmMax", _control(op_control), decay_ticks, listed(cols))


def emmax_time(
    ts_col: str, decay_time: Time, cols: Columns, op_control: OperationControl | None = None
) -> UpdateByOperation:
    """The exponential maximum, which decays by time."""
    return _operation("EmMax", _control(op_control), ts_col, _duration_argument(decay_time), listed(cols))


def emstd_tick(decay_ticks: float, cols: Columns, op_control: OperationControl | None = None) -> UpdateByOperation:
    """The exponential standard deviation, which decays by rows."""
    return _operation("EmStd", _control(op_control), decay_ticks, listed(cols))


def emstd_time(
    ts_col: str, decay_time: Time, cols: Columns, op_control: OperationControl | None = None
) -> UpdateByOperation:
    """The exponential standard deviation, which decays by time."""
    return _operation("EmStd", _control(op_control), ts_col, _duration_argument(decay_time), listed(cols))


def rolling_sum_tick(cols: Columns, rev_ticks: int, fwd_ticks: int = 0) -> UpdateByOperation:
    """The sum in a window of rows."""
    return _operation("RollingSum", rev_ticks, fwd_ticks, listed(cols))


def rolling_sum_time(ts_col: str, cols: Columns, rev_time: Time, fwd_time: Time = 0) -> UpdateByOperation:
    """The sum in a window of time."""
    return _operation("RollingSum", *_window(ts_col, rev_time, fwd_time), listed(cols))


def rolling_avg_tick(cols: Columns, rev_ticks: int, fwd_ticks: int = 0) -> UpdateByOperation:
    """The mean in a window of rows."""
    return _operation("RollingAvg", rev_ticks, fwd_ticks, listed(cols))


def rolling_avg_time(ts_col: str, cols: Columns, rev_time: Time, fwd_time: Time = 0) -> UpdateByOperation:
    """The mean in a window of time."""
    return _operation("RollingAvg", *_window(ts_col, rev_time, fwd_time), listed(cols))


def rolling_min_tick(cols: Columns, rev_ticks: int, fwd_ticks: int = 0) -> UpdateByOperation:
    """The least value in a window of rows."""
    return _operation("RollingMin", rev_ticks, fwd_ticks, listed(cols))


def rolling_min_time(ts_col: str, cols: Columns, rev_time: Time, fwd_time: Time = 0) -> UpdateByOperation:
    """The least value in a window of time."""
    return _operation("RollingMin", *_window(ts_col, rev_time, fwd_time), listed(cols))


def rolling_max_tick(cols: Columns, rev_ticks: int, fwd_ticks: int = 0) -> UpdateByOperation:
    """The greatest value in a window of rows."""
    return _operation("RollingMax", rev_ticks, fwd_ticks, listed(cols))


def rolling_max_time(ts_col: str, cols: Columns, rev_time: Time, fwd_time: Time = 0) -> UpdateByOperation:
    """The greatest value in a window of time."""
    return _operation("RollingMax", *_window(ts_col, rev_time, fwd_time), listed(cols))


def rolling_prod_tick(cols: Columns, rev_ticks: int, fwd_ticks: int = 0) -> UpdateByOperation:
    """The product in a window of rows."""
    return _operation("RollingProduct", rev_ticks, fwd_ticks, listed(cols))


def rolling_prod_time(ts_col: str, cols: Columns, rev_time: Time, fwd_time: Time = 0) -> UpdateByOperation:
    """The product in a window of time."""
    return _operation("RollingProduct", *_window(ts_col, rev_time, fwd_time), listed(cols))


def rolling_count_tick(cols: Columns, rev_ticks: int, fwd_ticks: int = 0) -> UpdateByOperation:
    """The number of values in a window of rows."""
    return _operation("RollingCount", rev_ticks, fwd_ticks, listed(cols))


def rolling_count_time(ts_col: str, cols: Columns, rev_time: Time, fwd_time: Time = 0) -> UpdateByOperation:
    """The number of values in a window of time."""
    return _operation("RollingCount", *_window(ts_col, rev_time, fwd_time), listed(cols))


def rolling_std_tick(cols: Columns, rev_ticks: int, fwd_ticks: int = 0) -> UpdateByOperation:
    """The sample standard deviation in a window of rows."""
    return _operation("RollingStd", rev_ticks, fwd_ticks, listed(cols))


def rolling_std_time(ts_col: str, cols: Columns, rev_time: Time, fwd_time: Time = 0) -> UpdateByOperation:
    """The sample standard deviation in a window of time."""
    return _operation("RollingStd", *_window(ts_col, rev_time, fwd_time), listed(cols))


def rolling_group_tick(cols: Columns, rev_ticks: int, fwd_ticks: int = 0) -> UpdateByOperation:
    """The vector of the values in a window of rows."""
    return _operation("RollingGroup", rev_ticks, fwd_ticks, listed(cols))


def rolling_group_time(ts_col: str, cols: Columns, rev_time: Time, fwd_time: Time = 0) -> UpdateByOperation:
    """The vector of the values in a window of time."""
    return _operation("RollingGroup", *_window(ts_col, rev_time, fwd_time), listed(cols))


def rolling_wavg_tick(wcol: str, cols: Columns, rev_ticks: int, fwd_ticks: int = 0) -> UpdateByOperation:
    """The weighted mean in a window of rows."""
    return _operation("RollingWAvg", rev_ticks, fwd_ticks, wcol, listed(cols))


def rolling_wavg_time(ts_col: str, wcol: str, cols: Columns, rev_time: Time, fwd_time: Time = 0) -> UpdateByOperation:
    """The weighted mean in a window of time."""
    return _operation("RollingWAvg", *_window(ts_col, rev_time, fwd_time), wcol, listed(cols))


def rolling_count_where_tick(col: str, filters: Filters, rev_ticks: int, fwd_ticks: int = 0) -> UpdateByOperation:
    """The number of rows that pass the filters in a window of rows."""
    return _operation("RollingCountWhere", rev_ticks, fwd_ticks, col, listed(filters))


def rolling_count_where_time(
    ts_col: str, col: str, filters: Filters, rev_time: Time, fwd_time: Time = 0
) -> UpdateByOperation:
    """The number of rows that pass the filters in a window of time."""
    return _operation("RollingCountWhere", *_window(ts_col, rev_time, fwd_time), col, listed(filters))


def rolling_formula_tick(
    formula: str, formula_param: str | None = None, cols: Columns | None = None, rev_ticks: int = 0, fwd_ticks: int = 0
) -> UpdateByOperation:
    """A formula over the vectors of the values in a window of rows."""
    return _operation("RollingFormula", rev_ticks, fwd_ticks, formula, *_for_each(formula_param, cols))


def rolling_formula_time(
    ts_col: str,
    formula: str,
    formula_param: str | None = None,
    cols: Columns | None = None,
    rev_time: Time = 0,
    fwd_time: Time = 0,
) -> UpdateByOperation:
    """A formula over the vectors of the values in a window of time."""
    return _operation("RollingFormula", *_window(ts_col, rev_time, fwd_time), formula, *_for_each(formula_param, cols))
