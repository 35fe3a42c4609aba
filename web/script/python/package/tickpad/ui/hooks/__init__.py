"""What a component calls, in the same order in every render, to have state and effects."""

from typing import TYPE_CHECKING

from tickpad._runtime.lazy_names import lazy_names

if TYPE_CHECKING:
    from ._state import Ref, use_boolean, use_callback, use_context, use_effect, use_memo, use_ref, use_state
    from ._surroundings import use_execution_context, use_liveness_scope, use_render_queue, use_send_event
    from ._tables import use_cell_data, use_column_data, use_row_data, use_row_list, use_table_data, use_table_listener
    from ._url import (
        use_navigate,
        use_params,
        use_path,
        use_query_param,
        use_query_params,
        use_set_query_param,
        use_url_components,
    )

__all__ = [
    "Ref",
    "use_boolean",
    "use_callback",
    "use_cell_data",
    "use_column_data",
    "use_context",
    "use_effect",
    "use_execution_context",
    "use_liveness_scope",
    "use_memo",
    "use_navigate",
    "use_params",
    "use_path",
    "use_query_param",
    "use_query_params",
    "use_ref",
    "use_render_queue",
    "use_row_data",
    "use_row_list",
    "use_send_event",
    "use_set_query_param",
    "use_state",
    "use_table_data",
    "use_table_listener",
    "use_url_components",
]

__getattr__ = lazy_names(
    __name__,
    {
        "Ref": "_state",
        "use_boolean": "_state",
        "use_callback": "_state",
        "use_context": "_state",
        "use_effect": "_state",
        "use_memo": "_state",
        "use_ref": "_state",
        "use_state": "_state",
        "use_execution_context": "_surroundings",
        "use_liveness_scope": "_surroundings",
        "use_render_queue": "_surroundings",
        "use_send_event": "_surroundings",
        "use_cell_data": "_tables",
        "use_column_data": "_tables",
        "use_row_data": "_tables",
        "use_row_list": "_tables",
        "use_table_data": "_tables",
        "use_table_listener": "_tables",
        "use_navigate": "_url",
        "use_params": "_url",
        "use_path": "_url",
        "use_query_param": "_url",
        "use_query_params": "_url",
        "use_set_query_param": "_url",
        "use_url_components": "_url",
    },
)
