"""Tables that stay on a ClickHouse server. Their operations run there, and only a result comes here."""

import decimal
from collections.abc import Mapping
from typing import Any, Self, TypedDict

from ._runtime.api_object import attribute_of
from ._runtime.calls import call, options, query
from ._runtime.names import in_python
from ._runtime.native import NULL, Js, api
from ._runtime.tasks import blocking, wait_for
from ._runtime.values import Wrapper, from_js, listed
from ._table.arguments import Names
from ._table.definition import TableDefinition
from ._table.operations import CommonOperations
from ._table.table import Table, definition_of, lent
from .column import ColumnDefinition
from .dherror import DHError
from .dtypes import DType

__all__ = ["ClickHouse", "RefreshStatus", "RefreshingTable", "RemoteTable", "click_house"]

type ChosenTypes = Mapping[str, DType | str]


class RefreshStatus(TypedDict):
    """While the server is out of reach, the state is "waiting" or "connecting"."""

    state: str
    refreshes: int
    last_problem: str | None


class RefreshingTable(Table):
    """A local table that a server keeps up to date. The requests end when it is freed."""

    def status(self) -> RefreshStatus:
        """The `state` of the connection, the number of `refreshes`, and the `last_problem`."""
        given = from_js(call(self._j, "status"))
        problem = given["lastProblem"]
        return {
            "state": given["state"],
            "refreshes": given["refreshes"],
            "last_problem": problem and in_python(problem),
        }

    def disconnect(self) -> None:
        """Ends the requests for good. The table keeps its rows."""
        call(self._j, "disconnect")


class _NotRemote(DHError, AttributeError):
    """It is an AttributeError too, for `hasattr`."""

    def __init__(self, name: str) -> None:
        advice = "Fetch first, and do it on the result: table.fetch(). "
        advice += "If that is too large, write this step in SQL, with db.query."
        reason = f"{name} cannot run on ClickHouse. {advice}"
        if name == "size":
            reason = "A remote table's size is on the server. Use table.count()."
        super().__init__(reason, f"{name} failed.")


class RemoteTable(CommonOperations, kind="RemoteTable"):
    """A table on a server. Its operations are those of `Table`, and only build a query.

    One that the server cannot do just as a local table would raises an error. Then fetch first, and go on locally.
    """

    def _derive(self, name: str, *args: object) -> Self:
        return self._of(query(self._j, name, *map(lent, args)))

    def __getattr__(self, name: str) -> Any:
        if not name.startswith("_"):
            if hasattr(Table, name):
                raise _NotRemote(name)
            if (found := attribute_of(self, self._j, name)) is not NotImplemented:
                return found
        raise AttributeError(f"'RemoteTable' object has no attribute '{name}'", name=name, obj=self)

    def __repr__(self) -> str:
        return call(self._j, "toString")

    @property
    def definition(self) -> TableDefinition:
        """Its columns, by name."""
        return definition_of(self._j.columns)

    @property
    def columns(self) -> list[ColumnDefinition]:
        """Its columns, in order."""
        return list(self.definition.values())

    @property
    def column_names(self) -> list[str]:
        """The names of its columns."""
        return list(self.definition)

    def has_columns(self, cols: Names) -> bool:
        """Whether it has all of these."""
        return call(self._j, "hasColumns", listed(cols))

    def to_sql(self) -> str:
        """The query. In it a time is the integer that a column stores, such as nanoseconds for an Instant."""
        return call(self._j, "toSql")

    @blocking
    async def count(self) -> int:
        """Asks the server for the number of rows."""
        return int(await wait_for(call(self._j, "count")))

    @blocking
    async def fetch(self, *, max_rows: int | None = None) -> Table:
        """Runs the query, and gives its result as a static table. More than `max_rows`, or 10,000,000, are an error."""
        return Table._made(await wait_for(call(self._j, "fetch", options(max_rows=max_rows))))

    @blocking
    async def live(
        self,
        *,
        refresh_interval_ms: int | None = None,
        key_cols: Names | None = None,
        max_rows: int | None = None,
        retry_ms: int | None = None,
        max_retry_ms: int | None = None,
    ) -> RefreshingTable:
        """A ticking table of the query's result, which is asked for every second. Only the rows that differ change.

        `key_cols` identify a row. By default they are the keys of an aggregation, or else all the columns.
        """
        timing = options(refresh_interval_ms=refresh_interval_ms, retry_ms=retry_ms, max_retry_ms=max_retry_ms)
        given = options(key_cols=None if key_cols is None else listed(key_cols), max_rows=max_rows)
        return RefreshingTable._made(await wait_for(call(self._j, "live", given | timing)))

    @blocking
    async def follow(
        self,
        cursor: str,
        *,
        refresh_interval_ms: int | None = None,
        max_rows: int | None = None,
        retry_ms: int | None = None,
        max_retry_ms: int | None = None,
    ) -> RefreshingTable:
        """An append-only table. Each request asks only for the rows past the last value of the column `cursor`.

        That column must be greater in each new row than in any row that the server has shown before.
        """
        timing = options(refresh_interval_ms=refresh_interval_ms, retry_ms=retry_ms, max_retry_ms=max_retry_ms)
        given = options(cursor=cursor, max_rows=max_rows)
        return RefreshingTable._made(await wait_for(call(self._j, "follow", given | timing)))


def _type_names(types: ChosenTypes | None) -> object:
    if not isinstance(types, Mapping):
        return types
    return {name: each._column_type if isinstance(each, DType) else each for name, each in types.items()}


def _parameter(value: Any) -> Js:
    """None would arrive as a value that is missing. What JavaScript has no type for goes as the text that SQL casts."""
    if value is None:
        return NULL
    if isinstance(value, (list, tuple, set, frozenset)):
        return [_parameter(item) for item in listed(value)]
    if isinstance(value, decimal.Decimal):
        return format(value, "f")
    return str(value) if type(value).__module__ in ("uuid", "ipaddress") else value


class ClickHouse(Wrapper, kind="ClickHouse"):
    """A ClickHouse server. Its requests are all read-only."""

    def __repr__(self) -> str:
        return "<ClickHouse server>"

    @blocking
    async def table(self, name: str, *, database: str | None = None, types: ChosenTypes | None = None) -> RemoteTable:
        """A table on the server, such as "trades" or "market.trades". It asks only for the columns.

        `types` gives some columns other types, as in `{"Hash": dtypes.string}`.
        """
        given = options(database=database, types=_type_names(types))
        return RemoteTable._of(await wait_for(call(self._j, "table", name, given)))

    @blocking
    async def query(
        self, sql: str, params: Mapping[str, Any] | None = None, *, types: ChosenTypes | None = None
    ) -> RemoteTable:
        """The result of a SELECT, as a remote table. Each `{name:Type}` in it stands for one of the `params`."""
        if not isinstance(params, Mapping | None):  # pyright: ignore[reportUnnecessaryIsInstance]
            raise TypeError(f'params is a dict, such as {{"sym": "ACME"}}, but is a {type(params).__name__}.')
        values = {name: _parameter(value) for name, value in (params or {}).items()}
        return RemoteTable._of(await wait_for(call(self._j, "query", sql, values, options(types=_type_names(types)))))


def click_house(
    url: str,
    *,
    user: str | None = None,
    password: str | None = None,
    database: str | None = None,
    timeout_ms: int | None = None,
    password_in_url: bool | None = None,
) -> ClickHouse:
    """A ClickHouse server, by the URL of its HTTP interface. Get the password with `secret("NAME")`."""
    given = options(
        user=user, password=password, database=database, timeout_ms=timeout_ms, password_in_url=password_in_url
    )
    return ClickHouse._of(call(api, "clickHouse", url, given))
