# Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
"""A function for each tag of HTML that is allowed, which takes children and attributes."""

from typing import Any

from tickpad.ui._built_in import html_tag
from tickpad.ui.elements import Element
from tickpad.ui.types import Child

__all__ = [
    "a",
    "abbr",
    "address",
    "article",
    "aside",
    "b",
    "blockquote",
    "br",
    "button",
    "caption",
    "cite",
    "code",
    "col",
    "colgroup",
    "dd",
    "del_",
    "details",
    "dfn",
    "div",
    "dl",
    "dt",
    "em",
    "fieldset",
    "figcaption",
    "figure",
    "footer",
    "form",
    "h1",
    "h2",
    "h3",
    "h4",
    "h5",
    "h6",
    "header",
    "hr",
    "html_element",
    "i",
    "img",
    "input",
    "ins",
    "kbd",
    "label",
    "legend",
    "li",
    "main",
    "mark",
    "meter",
    "nav",
    "ol",
    "optgroup",
    "option",
    "output",
    "p",
    "pre",
    "progress",
    "q",
    "s",
    "samp",
    "section",
    "select",
    "small",
    "span",
    "strong",
    "style",
    "sub",
    "summary",
    "sup",
    "table",
    "tbody",
    "td",
    "textarea",
    "tfoot",
    "th",
    "thead",
    "time",
    "tr",
    "u",
    "ul",
    "var",
    "wbr",
]


def html_element(tag: str, *children: Child, **attributes: Any) -> Element:
    """An element of a tag that is given as text."""
    return html_tag(tag)(*children, **attributes)


div = html_tag("div")
span = html_tag("span")
p = html_tag("p")
h1 = html_tag("h1")
h2 = html_tag("h2")
h3 = html_tag("h3")
h4 = html_tag("h4")
h5 = html_tag("h5")
h6 = html_tag("h6")
blockquote = html_tag("blockquote")
pre = html_tag("pre")
hr = html_tag("hr")
br = html_tag("br")
wbr = html_tag("wbr")
article = html_tag("article")
aside = html_tag("aside")
section = html_tag("section")
header = html_tag("header")
footer = html_tag("footer")
nav = html_tag("nav")
main = html_tag("main")
address = html_tag("address")
figure = html_tag("figure")
figcaption = html_tag("figcaption")
details = html_tag("details")
summary = html_tag("summary")
a = html_tag("a")
abbr = html_tag("abbr")
b = html_tag("b")
cite = html_tag("cite")
code = html_tag("code")
del_ = html_tag("del")
dfn = html_tag("dfn")
em = html_tag("em")
i = html_tag("i")
ins = html_tag("ins")
kbd = html_tag("kbd")
mark = html_tag("mark")
q = html_tag("q")
s = html_tag("s")
samp = html_tag("samp")
small = html_tag("small")
strong = html_tag("strong")
sub = html_tag("sub")
sup = html_tag("sup")
time = html_tag("time")
u = html_tag("u")
var = html_tag("var")
ul = html_tag("ul")
ol = html_tag("ol")
li = html_tag("li")
dl = html_tag("dl")
dt = html_tag("dt")
dd = html_tag("dd")
table = html_tag("table")
caption = html_tag("caption")
colgroup = html_tag("colgroup")
col = html_tag("col")
thead = html_tag("thead")
tbody = html_tag("tbody")
tfoot = html_tag("tfoot")
tr = html_tag("tr")
th = html_tag("th")
td = html_tag("td")
form = html_tag("form")
fieldset = html_tag("fieldset")
legend = html_tag("legend")
label = html_tag("label")
input = html_tag("input")
textarea = html_tag("textarea")
select = html_tag("select")
optgroup = html_tag("optgroup")
option = html_tag("option")
button = html_tag("button")
output = html_tag("output")
progress = html_tag("progress")
meter = html_tag("meter")
img = html_tag("img")
style = html_tag("style")
