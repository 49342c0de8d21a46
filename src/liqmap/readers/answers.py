"""Yes and no, as people mark them."""

import re

_YES = re.compile(
    r"0?1(\.0)?|yes|y|true|t|はい|[○〇◯◎●⚪✓✔☑レ]\ufe0f?|可能?|ok|適|該当|対象|対応|指定|.{0,8}(有り?|あり)"
)
_NO = re.compile(
    r"00?(\.0)?|no|n|false|f|いいえ|[×✕✖✗☓x]\ufe0f?|不可能?|否|ng|不適|非該当|対象外|非対応|未指定"
    r"|.{0,8}(無し?|なし|ナシ)"
)


def answer(text: str, yes: str = "", no: str = "") -> bool | None:
    """What tidied, lower-case text says; None if it is not clear.

    `yes` and `no` are patterns of further words, which only one question has.
    """
    if no and re.fullmatch(no, text):
        return False
    if yes and re.fullmatch(yes, text):
        return True
    return False if _NO.fullmatch(text) else True if _YES.fullmatch(text) else None
