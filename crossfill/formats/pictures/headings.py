"""The few words that stand round a puzzle, in the language of its clues."""

from __future__ import annotations

from typing import NamedTuple


class Headings(NamedTuple):
    across: str = "Across"
    down: str = "Down"
    answers: str = "Answers"
    name: str = "Name"
    word_bank: str = "Word bank"
    check: str = "Check"
    reveal: str = "Reveal"
    clear: str = "Clear"
    solved: str = "Solved!"


TRANSLATIONS = {
    "ar": "أفقي|عمودي|الحل|الاسم|بنك الكلمات|تحقق|اكشف|امسح|أحسنت!",
    "cs": "Vodorovně|Svisle|Řešení|Jméno|Nápověda|Zkontrolovat|Odhalit|Smazat|Vyluštěno!",
    "cy": "Ar draws|I lawr|Atebion|Enw|Banc geiriau|Gwirio|Datgelu|Clirio|Da iawn!",
    "da": "Vandret|Lodret|Løsning|Navn|Ordliste|Tjek|Vis|Ryd|Løst!",
    "de": "Waagerecht|Senkrecht|Lösung|Name|Wortliste|Prüfen|Aufdecken|Löschen|Gelöst!",
    "el": "Οριζόντια|Κάθετα|Λύση|Όνομα|Λέξεις|Έλεγχος|Εμφάνιση|Σβήσιμο|Μπράβο!",
    "es": "Horizontales|Verticales|Solución|Nombre|"
    "Banco de palabras|Comprobar|Revelar|Borrar|¡Resuelto!",
    "fi": "Vaakasuoraan|Pystysuoraan|Ratkaisu|Nimi|Sanat|Tarkista|Paljasta|Tyhjennä|Ratkaistu!",
    "fr": "Horizontalement|Verticalement|Solution|Nom|"
    "Banque de mots|Vérifier|Révéler|Effacer|Bravo !",
    "he": "מאוזן|מאונך|פתרון|שם|מחסן מילים|בדיקה|חשיפה|ניקוי|כל הכבוד!",
    "hi": "बाएँ से दाएँ|ऊपर से नीचे|उत्तर|नाम|शब्द सूची|जाँचें|दिखाएँ|मिटाएँ|शाबाश!",
    "hr": "Vodoravno|Okomito|Rješenje|Ime|Popis riječi|Provjeri|Otkrij|Obriši|Riješeno!",
    "hu": "Vízszintes|Függőleges|Megfejtés|Név|Szavak|Ellenőrzés|Felfedés|Törlés|Megfejtve!",
    "it": "Orizzontali|Verticali|Soluzione|Nome|"
    "Elenco di parole|Controlla|Rivela|Cancella|Risolto!",
    "ja": "ヨコのカギ|タテのカギ|解答|名前|語群|チェック|答え|消去|正解！",
    "nl": "Horizontaal|Verticaal|Oplossing|Naam|Woordenlijst|Controleer|Onthul|Wis|Opgelost!",
    "no": "Vannrett|Loddrett|Løsning|Navn|Ordliste|Sjekk|Vis|Tøm|Løst!",
    "pl": "Poziomo|Pionowo|Rozwiązanie|Imię i nazwisko|"
    "Bank słów|Sprawdź|Odkryj|Wyczyść|Rozwiązane!",
    "pt": "Horizontais|Verticais|Solução|Nome|"
    "Banco de palavras|Verificar|Revelar|Limpar|Resolvido!",
    "ro": "Orizontal|Vertical|Soluție|Nume|Lista de cuvinte|Verifică|Arată|Șterge|Rezolvat!",
    "ru": "По горизонтали|По вертикали|Ответы|Имя|Слова|Проверить|Открыть|Очистить|Решено!",
    "sv": "Vågrätt|Lodrätt|Lösning|Namn|Ordlista|Kontrollera|Visa|Rensa|Löst!",
    "ta": "இடமிருந்து வலம்|மேலிருந்து கீழ்|விடைகள்|பெயர்|சொற்கள்|சரிபார்|காட்டு|அழி|அருமை!",
    "tr": "Soldan sağa|Yukarıdan aşağıya|Çözüm|Ad|Kelimeler|Kontrol et|Göster|Temizle|Çözüldü!",
}


def headings_in(language: str) -> Headings:
    words = TRANSLATIONS.get(language[:2].lower())
    return Headings(*words.split("|")) if words else Headings()
