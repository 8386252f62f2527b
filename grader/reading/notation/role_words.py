"""Regexes for the words that call a state the start, or accepting, in several languages."""

START_WORD = (
    r"start(?:ing)?|init(?:ial)?|ini[ctz]iale?|in[ií]cio|d[ée]but|startzustand"
    r"|начальн\w+|начало|старт|初始|开始|初态|開始|初期|시작"
)
ACCEPT_WORD = (
    r"accept(?:ing|s|ed|ance|or)?|acc|finale?|endzustand|acepta\w+|aceita\w+"
    r"|(?:конечн|заключительн|допускающ|финальн)\w+|接受|终止|终态|受理|종료"
)
