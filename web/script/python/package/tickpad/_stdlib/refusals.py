"""What a browser cannot do, and what to use in its place."""

NO_PROCESSES = (
    "Python runs inside Tickpad, which cannot start a process. threading.Thread and ThreadPoolExecutor work, "
    "and so does pip install."
)

NO_SOCKETS = (
    "Python runs inside Tickpad, which has no sockets. requests and urllib.request.urlopen work, and for live data "
    "the feeds of the package, such as tickpad.web_socket_table."
)

NO_INPUT = (
    'Python runs inside Tickpad, which has no terminal to ask in. os.environ["NAME"] asks for a secret, and '
    "ui.text_field or an input table takes other values."
)
