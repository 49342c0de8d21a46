"""Whether a log's owner lets it be published."""

import re

from liqmap.readers.answers import answer as yes_or_no

NOT_FOR_PUBLICATION = "not_for_publication"
FORBIDS = re.compile(
    r"[非不未]公[開表]|非開示|(公[開表]|開示|掲載)[はを:\s]*(不可|禁止|不承諾|しない|できない|ng)|[部社庁]外秘"
    r"|confidential|not[ _]for[ _]publi",
    re.IGNORECASE,
)
# Words of consent beyond a plain yes and no
CONSENTS = "(同意|承[諾認]|許[可諾]|了[承解])(する|済み?)?|済み?|agreed"
DECLINES = (
    "[不未](同意|承[諾認]|許可|了承)|(同意|承諾|許可)(しない|せず|なし|無し?)|拒否|[庁部社]内(のみ|限り?|利用|用)"
    "|内部(のみ|限り?|利用|資料|用)|declined|refused"
)
_ALLOWS = re.compile(r"(0?1[:.\s]*)?(公[開表](可能?|する|済み?)?|可)|ok|public|open")


def forbids_publication(answer: str, asks_if_private: bool = False) -> bool | None:
    """What a tidied, lower-case answer to "may it be published?" says; None if it is not clear.

    With `asks_if_private` the question is the opposite one. A blank forbids nothing.
    """
    if (
        FORBIDS.search(answer)
        or answer in ("不可", "否", "ng", "private")
        or re.fullmatch(DECLINES, answer)
    ):
        return True
    if not answer or _ALLOWS.fullmatch(answer) or re.fullmatch(CONSENTS, answer):
        return False
    # 制限あり and 条件あり are no yes.
    said = yes_or_no(answer) if len(answer) < 4 or answer.isascii() else None
    return None if said is None else said == asks_if_private
