# SPDX-License-Identifier: GPL-2.0-only
"""What Unicode does not say: which characters we serve, and what may stand in
for each. A word such as "ab=c" gives c for both a and b."""


def _table(words: str) -> dict[str, str]:
    pairs = (word.partition("=") for word in words.split())
    return {char: to for chars, _, to in pairs
            for char in chars}


# Only blocks that Unicode has closed, so that any Python gives the same.
RANGES = """
    20-7e a0-17f 192 1a0-1a1 1af-1b0 1c4-1d4 218-21b 2b9-2bc 2c6-2c7 2cb
    2d8-2dd 2e3 374-375 37a 37e 384-3ce 3d0-3d1 3d5-3d6 3f0-3f2 3f4-3f5
    400-45f 490-491 1e9e 1ea0-1ef9 1f00-1ffe 2000-200a 2010-2029 202f-205f
    2070-208e 20a0-20c0 2103 2109 2113 2116-2117 2120-2122 2126 212a-212b
    2150-217f 2189 2190-21ff 3000-3002 3041-3096 309b-30ff 31f0-31ff
    3380-33c5 33c8-33dd fb00-fb06 ff01-ff9f ffe0-ffe6 ffe8-ffee"""

# They look the same in 5 by 8 dots, and so share ROM codes and glyphs.
TWINS = _table("""
    ΑА=A ΒВ=B СϹ=C ΕЕ=E ΗН=H ΙІ=I Ј=J ΚК=K ΜМ=M Ν=N ΟО=O ΡР=P Ѕ=S ΤТ=T ΧХ=X
    Ζ=Z Υ=Y а=a сϲ=c е=e і=i ј=j оο=o р=p ѕ=s х=x у=y Ё=Ë ё=ë ЇΪ=Ï ї=ï Ϋ=Ÿ
    ό=ó ѐ=è Ѐ=È Г=Γ П=Π Ф=Φ кĸ=κ β=ß ∆=Δ ∑=Σ ∏=Π Đ=Ð
    ć=Ć č=Č ś=Ś š=Š ź=Ź ż=Ż ž=Ž ő=Ő ů=Ů ű=Ű Ș=Ş ș=ş Ț=Ţ ț=ţ
    ‐‑‒–—―−ー─━⁃=- ¦│┃=| ¯=‾ ⁰˚=° ≪⏪《=« ≫⏩》=» ►▸⏵=▶ ◄◂=◀ ♦=◆ ∙⋅・‧=·
    ▎=▏ ▌=▋ ▉=▊ ✔✅☑=✓ ✕✖✘❌☒=✗ ❤=♥ ⭐=★ ⏹◼=■ ☐◻=□ ⏺⚫=● ⚪◯=○ ♬=♫ ˋ=`
    ⬅⟵=← ➡➔➜⟶=→ ⬆=↑ ⬇=↓ ⟷=↔ ⏎=↵ 〜∼=~ ⁄∕=/ ∗⁎=*
    ヰ=イ ヱ=エ ヮ=ワ ヵ=カ ヶ=ケ ㇰ=ク ㇱ=シ ㇲ=ス ㇳ=ト ㇴ=ヌ ㇵ=ハ ㇶ=ヒ
    ㇷ=フ ㇸ=ヘ ㇹ=ホ ㇺ=ム ㇻ=ラ ㇼ=リ ㇽ=ル ㇾ=レ ㇿ=ロ ﾞ=゛ ﾟ=゜""")

# The next best, where a ROM has it. A word in another alphabet stays legible
# with these, and so does without a slot for them.
NEAR = _table("""
    З=3 У=Y Ьь=b б=6 кκĸ=k Л=Λ Ґ=Γ ρ=p ι=i υ=u χ=x α=a ν=v ψ=Ψ
    ă=Ă ą=Ą ď=Ď ę=Ę ě=Ě Ł=ł ń=Ń ň=Ň ř=Ř ţț=Ţ ť=Ť ẞ=ß ¦=⋮ ▆▇▓▙▛▜▟=█ •=·
    ♫♩=♪ ♡=♥ ▷=▶ ◁=◀ △=▲ ▽=▼ ₤=£ ℗=® ‣=▶""")

# ASCII, where Unicode's decomposition gives none. Capitals follow the small
# letters. After "<", a kana replaces the vowel before it; "=" doubles the next
# consonant.
PLAIN = _table("""
    æ=ae œ=oe ðđ=d þ=th ß=ss ø=o ł=l ŀ=l ħ=h ŧ=t ŋ=ng ı=i ĸ=k ƒ=f
    µ=u \u2126=ohm
    а=a б=b в=v гґ=g д=d еэ=e ё=yo ж=zh з=z иі=i йы=y к=k л=l м=m н=n о=o
    п=p р=r с=s т=t у=u ф=f х=kh ц=ts ч=ch ш=sh щ=shch ъь=' ю=yu я=ya є=ye
    ї=yi ў=w ђ=dj ј=j љ=lj њ=nj ћ=c џ=dzh ѕ=dz ѓ=gj ќ=kj
    α=a β=v γ=g δ=d ε=e ζ=z ηι=i θ=th κ=k λ=l μ=m ν=n ξ=x οω=o π=p ρ=r σς=s
    τ=t υ=u φ=f χ=ch ψ=ps
    シ=shi チ=chi ツ=tsu フ=fu ジヂ=ji ヅ=zu ヲ=o ッ== ァ=<a ィ=<i ゥ=<u ェ=<e
    ォ=<o ャ=<ya ュ=<yu ョ=<yo ゝゞヽヾ〃゛=" ゜°˚=o ゠═⁐== 。=. 、=, 「【=[ 」】=]
    〈‹=< 〉›=> 『』“”„‟″‶ʺ˝¨΅῭῁=" 千=1000 万=man 円=yen
    ‘’‚‛′‵´ʹʻʼ΄᾽᾿῾῎῍῏῞῝῟˘˙`=' ¸˛͵ͺ=, ˆ‸⁁⁀⁔=^ ˇ=v ˜⁓≈῀=- ‗‿▁▂▃=_ ‾▔¬¯￣=-
    ⦅=( ⦆=) ㎯=r/s2 ¡=! ¿=? «=<< »=>> ·․⁖⁘⁙⁛⁜=. ⁚⁝⁞⋮=: •‣※⁂⁑⁕⁌⁍★☆◆◇●♥♪♠♣=* ○◦=o
    ‖║=| ‽=!? †‡=+ ‰=0/00 ‱=0/000 ⁒=% ⁅=[ ⁆=] ⁊=& ⁏=; §=S ¶⁋=P ©=(c)
    ®=(R) ℗=(P)
    ±=+/- ×✗=x ÷=/ ≤=<= ≥=>= ≠=!= ∞=inf √✓=v ♭=b ♯=# ⚠=! ⏸=|| ⏫▲↑=^ ⏬▼↓=v
    ▶=> ◀↵=< →=-> ←=<- ↔=<-> ↕=| ↗↙=/ ↖↘=` ⏭=>| ⏮=|<
    ┌┐└┘├┤┬┴┼╔╗╚╝╭╮╯╰=+ ■□▆▇█▊▋▒▓▙▚▛▜▞▟=# ▄▅== ▏▍▐▕=| ░=: ▖▗=. ▀▘▝='
    ¢=c £₤=GBP ¥=JPY ¤=* €₠=EUR ₡=CRC ₢=Cr ₣=Fr ₥=mil ₦=NGN ₧=Pts ₩=KRW ₪=ILS
    ₫=VND ₭=LAK ₮=MNT ₯=Dr ₰=Pf ₱=PHP ₲=PYG ₳=ARA ₴=UAH ₵=GHS ₶=lt ₷=Sm ₸=KZT
    ₹=INR ₺=TRY ₻=Mk ₼=AZN ₽=RUB ₾=GEL ₿=BTC \u20c0=som \ue0e9=-1 \ue0f8=x
    """) | {"\u2028": " ", "\u2029": " "}

# For one cell, where the start of the ASCII would mislead
SINGLE = _table("""
    →=> £₤=L ¥=Y ©=c ®=R ℗=P ±=+ ≠=# ∞=8 ‰‱=% ↔=- \u2126=R ℃=C ℉=F №=N ŉ=n
    ₩=W ₫=d ₴=H ₹=R ₿=B ⏮=<""")

# The HD44780's ROM A00 from E0 on. Below that it is JIS X 0201.
HD44780_TOP = "αäβεµσρg√\ue0e9jˣ¢£ñöpqθ∞ΩüΣπ\ue0f8y千万円÷ █"

# These belong to the character before them, or are invisible.
ZERO_WIDTH = (
    (0x00ad, 0x00ad),       # soft hyphen
    (0x0300, 0x036f),       # combining marks
    (0x0483, 0x0489),       # those of Cyrillic
    (0x200b, 0x200f),       # joiners, direction marks
    (0x202a, 0x202e),       # embeddings
    (0x2060, 0x206f),       # word joiner, isolates
    (0x3099, 0x309a),       # voicing of kana
    (0xfe00, 0xfe0f),       # variation selectors
    (0xfeff, 0xfeff),       # byte-order mark
    (0x1f3fb, 0x1f3ff),     # skin tones
)
