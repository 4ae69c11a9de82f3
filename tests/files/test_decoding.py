import io
import warnings

import pytest

import interaction as ix
from interaction.files.decoding import decode
from interaction.files.source import NeedsChoice

WESTERN = [
    "élève Zoé François", "Müller Größe Jürgen", "José Muñoz García", "João avaliação preço", "Søren Åse Bjørn",
    "città qualità Niccolò", "José Müller Søren François Iñaki",
]  # fmt: skip
CENTRAL = [
    "Łukasz jakość Wiśniewski Dąbrowska", "Dvořák Šťastný Jiří", "Győr minőség Szűcs", "Ľubica Košice rýchlosť",
    "Kovačić Đurđa Šibenik", "Braşov preţ Mănescu",
]  # fmt: skip
RUSSIAN = ["Иван Петров цена", "качество срок", "МОСКВА КАЗАНЬ ЦЕНА"]
WORDS = {
    "cp1252": [*WESTERN, "€", "m²", "°C", "£", "µg", "l’eau", "Þórður Guðrún", "ÉLÈVE PRÉNOM", "n°", "1\u00a0000"],
    "mac_roman": WESTERN,
    "cp850": WESTERN,
    "cp1250": CENTRAL,
    "iso8859_2": CENTRAL,
    "cp1254": ["Ayşe Yılmaz Çağlar", "İstanbul öğrenci", "Işık Doğan"],
    "cp1257": ["Šiaulių kokybė Kęstutis", "Rīga Bērziņš Jānis"],
    "cp1251": [*RUSSIAN, "Київ ціна якість", "София оценка"],
    "koi8_r": RUSSIAN,
    "cp866": RUSSIAN,
    "cp1253": ["Αθήνα Πάτρα", "τιμή ποιότητα", "Γιώργος Μαρία Νίκος"],
    "cp1255": ["מחיר איכות", "דוד שרה משה", "ירושלים חיפה", "שם ציון"],
    "cp1256": ["السعر الجودة", "محمد أحمد فاطمة", "القاهرة دبي"],
    "cp932": ["山田太郎さん", "価格 品質", "東京 大阪", "デザイン コスト"],
    "gb18030": ["价格 质量", "张伟 王芳 李娜", "北京 上海 广州", "姓名 数学 语文"],
    "big5": ["價格 品質", "台北 高雄 台中", "陳志明 林美玲"],
    "cp949": ["가격 품질", "김민수 이서연", "서울 부산"],
}
CASES = [(page, words) for page, samples in WORDS.items() for words in samples]


def table(words):
    return "name,a,b\n" + "".join(f"{word},1,2\n" for word in [*words.split(" "), "Bob"])


@pytest.mark.parametrize(("page", "words"), CASES)
def test_a_few_words_tell_the_code_page(page, words):
    assert decode(table(words).encode(page))[0] == table(words)


@pytest.mark.parametrize("page", WORDS)
def test_one_word_is_never_garbled_without_a_warning(page):
    for word in " ".join(WORDS[page]).split(" "):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            name = ix.read_table(io.BytesIO(table(f"Al{'' if word.isascii() else ' ' + word}").encode(page)))["name"]
        assert word.isascii() or name[1] == " ".join(word.split()) or caught, word


def test_a_warning_shows_what_else_a_word_could_be():
    with pytest.warns(UserWarning, match="“Hélène” would be “Hélčne” in Central European, cp1250.*encoding="):
        ix.read_table(io.BytesIO(table("Hélène").encode("cp1252")))


@pytest.mark.filterwarnings("error")
def test_no_warning_if_the_encoding_is_given_or_has_no_rival():
    assert ix.read_table(io.BytesIO(table("Győr").encode("cp1250")), encoding="cp1250")["name"][0] == "Győr"
    assert ix.read_table(io.BytesIO(table("Müller").encode("cp1252")))["name"][0] == "Müller"


def test_choosing_an_encoding_mends_a_file_pieced_together():
    content = "élève,a,b\nŁucja,1,2\n".encode() + "Léa,3,4\nZoé,5,6".encode("cp1252")
    with pytest.raises(NeedsChoice, match="line 3 is not") as refusal:
        decode(content)
    assert refusal.value.option == "encoding"
    assert decode(content, next(iter(refusal.value.choices)))[0] == "élève,a,b\nŁucja,1,2\nLéa,3,4\nZoé,5,6"


def test_chinese_that_is_utf8_by_chance_follows_the_encoding_given():
    text = table("联通 小 学 女 王")
    assert decode(text.encode("gb18030"), "gb18030")[0] == text
