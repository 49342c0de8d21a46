"""Whether ground is too old to be a target layer."""

import re

from liqmap.text import plain

_OLD = re.compile(
    "洪積|更新|段丘|第[三3]|鮮新|中新|漸新|始新|暁新|白亜|ジュラ|三畳|ペルム|二畳|石炭紀|デボン|シルル"
    "|中[生世]代|古生[代層]|pleistocene|diluvi|tertiary|neogene|pliocene|miocene|mesozoic"
)
_YOUNG = re.compile("沖積|完新|現世|holocene|alluvi")
# 第四紀～新第三紀 is a range that includes the Holocene.
_RANGE_WITH_QUATERNARY = re.compile("第四紀[~〜]|[~〜](新生代)?第四紀$")


def is_old(text: str) -> bool:
    """True for Pleistocene or older; any hint of the Holocene, or no age, gives False."""
    text = plain(text).lower()
    return bool(
        _OLD.search(text) and not (_YOUNG.search(text) or _RANGE_WITH_QUATERNARY.search(text))
    )
