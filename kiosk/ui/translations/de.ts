<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="de" sourcelanguage="en">
<context>
    <name>AccountLines</name>
    <message>
        <source>Your membership has ended.</source>
        <translation>Ihre Mitgliedschaft ist abgelaufen.</translation>
    </message>
    <message>
        <source>You can renew it at the desk.</source>
        <translation>Sie können sie an der Theke verlängern.</translation>
    </message>
    <message>
        <source>You can’t borrow just now.</source>
        <translation>Sie können gerade nichts ausleihen.</translation>
    </message>
    <message>
        <source>Due {}</source>
        <translation>Fällig am {}</translation>
    </message>
    <message>
        <source>On loan</source>
        <translation>Ausgeliehen</translation>
    </message>
    <message>
        <source>Overdue · was due {}</source>
        <translation>Überfällig · war fällig am {}</translation>
    </message>
    <message>
        <source>Overdue</source>
        <translation>Überfällig</translation>
    </message>
    <message>
        <source>Not renewed</source>
        <translation>Nicht verlängert</translation>
    </message>
    <message>
        <source>Renew</source>
        <translation>Verlängern</translation>
    </message>
    <message>
        <source>Ready to collect</source>
        <translation>Abholbereit</translation>
    </message>
    <message>
        <source>Still waiting</source>
        <translation>Noch nicht da</translation>
    </message>
    <message>
        <source>Ready on the hold shelf.</source>
        <translation>Liegt im Abholregal bereit.</translation>
    </message>
    <message>
        <source>Collect it by {}.</source>
        <translation>Bitte bis {} abholen.</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>Stornieren</translation>
    </message>
    <message>
        <source>Late return</source>
        <translation>Verspätete Rückgabe</translation>
    </message>
    <message>
        <source>Long overdue</source>
        <translation>Lange überfällig</translation>
    </message>
    <message>
        <source>Lost book</source>
        <translation>Buch verloren</translation>
    </message>
    <message>
        <source>Damage</source>
        <translation>Beschädigung</translation>
    </message>
    <message>
        <source>may grow until the book is back</source>
        <translation>kann bis zur Rückgabe steigen</translation>
    </message>
    <message>
        <source>pay by {}</source>
        <translation>zahlbar bis {}</translation>
    </message>
    <message>
        <source>A fine</source>
        <translation>Eine Gebühr</translation>
    </message>
    <message>
        <source>still on loan</source>
        <translation>noch ausgeliehen</translation>
    </message>
    <message>
        <source>reported lost</source>
        <translation>als verloren gemeldet</translation>
    </message>
    <message>
        <source>returned {}</source>
        <translation>zurückgegeben am {}</translation>
    </message>
    <message>
        <source>Borrowed {}</source>
        <translation>Ausgeliehen am {}</translation>
    </message>
    <message>
        <source>Not decided yet</source>
        <translation>Noch nicht entschieden</translation>
    </message>
    <message>
        <source>Withdraw</source>
        <translation>Zurückziehen</translation>
    </message>
    <message>
        <source>Declined</source>
        <translation>Abgelehnt</translation>
    </message>
    <message>
        <source>Accepted</source>
        <translation>Angenommen</translation>
    </message>
    <message>
        <source>You will need the one that you have now.</source>
        <translation>Sie brauchen dafür Ihre jetzige PIN.</translation>
    </message>
    <message>
        <source>Change my PIN</source>
        <translation>Meine PIN ändern</translation>
    </message>
    <message>
        <source>Link an ID, or enrol your eye.</source>
        <translation>Anderen Ausweis verknüpfen oder Auge registrieren.</translation>
    </message>
    <message>
        <source>Link an ID to your card.</source>
        <translation>Verknüpfen Sie ein Ausweisdokument mit Ihrer Bibliothekskarte.</translation>
    </message>
    <message>
        <source>Sign in faster next time</source>
        <translation>Nächstes Mal schneller anmelden</translation>
    </message>
    <message>
        <source>Keep it</source>
        <translation>Speichern</translation>
    </message>
    <message>
        <source>Erase it</source>
        <translation>Löschen</translation>
    </message>
    <message>
        <source>My borrowing history</source>
        <translation>Mein Ausleihverlauf</translation>
    </message>
    <message>
        <source>You have chosen not to keep a history.</source>
        <translation>Sie haben sich gegen einen Verlauf entschieden.</translation>
    </message>
    <message>
        <source>It is kept until you erase it.</source>
        <translation>Er bleibt gespeichert, bis Sie ihn löschen.</translation>
    </message>
    <message numerus="yes">
        <source>A loan is kept for %n day(s) after its return.</source>
        <translation>
            <numerusform>Eine Ausleihe bleibt nach der Rückgabe %n Tag gespeichert.</numerusform>
            <numerusform>Eine Ausleihe bleibt nach der Rückgabe %n Tage gespeichert.</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>AccountPage</name>
    <message>
        <source>My account</source>
        <translation>Mein Konto</translation>
    </message>
    <message>
        <source>Sort by author</source>
        <translation>Nach Autor sortieren</translation>
    </message>
    <message>
        <source>Renew all</source>
        <translation>Alle verlängern</translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation>Buch suchen</translation>
    </message>
    <message>
        <source>Suggest a purchase</source>
        <translation>Anschaffung vorschlagen</translation>
    </message>
    <message>
        <source>Borrow</source>
        <translation>Ausleihen</translation>
    </message>
    <message>
        <source>Return</source>
        <translation>Zurückgeben</translation>
    </message>
    <message>
        <source>Sort by due date</source>
        <translation>Nach Frist sortieren</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>Einen Moment …</translation>
    </message>
    <message>
        <source>My loans</source>
        <translation>Meine Ausleihen</translation>
    </message>
    <message>
        <source>My holds</source>
        <translation>Vormerkungen</translation>
    </message>
    <message>
        <source>Fines</source>
        <translation>Gebühren</translation>
    </message>
    <message>
        <source>History</source>
        <translation>Verlauf</translation>
    </message>
    <message>
        <source>Suggestions</source>
        <translation>Vorschläge</translation>
    </message>
    <message>
        <source>PIN and privacy</source>
        <translation>PIN und Daten</translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) ready to collect</source>
        <translation>
            <numerusform>%n Vormerkung abholbereit</numerusform>
            <numerusform>%n Vormerkungen abholbereit</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) on loan</source>
        <translation>
            <numerusform>%n Buch ausgeliehen</numerusform>
            <numerusform>%n Bücher ausgeliehen</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n overdue</source>
        <translation>
            <numerusform>%n überfällig</numerusform>
            <numerusform>%n überfällig</numerusform>
        </translation>
    </message>
    <message>
        <source>Offline, so it may be out of date</source>
        <translation>Offline, daher vielleicht nicht aktuell</translation>
    </message>
    <message>
        <source>You owe {} in all. You can pay at the desk.</source>
        <translation>Insgesamt sind {} offen. Sie können an der Theke zahlen.</translation>
    </message>
    <message>
        <source>Books that you have asked the library to buy</source>
        <translation>Bücher, die Sie zum Kauf vorgeschlagen haben</translation>
    </message>
    <message>
        <source>Your membership runs through {}.</source>
        <translation>Ihre Mitgliedschaft gilt bis {}.</translation>
    </message>
    <message>
        <source>You have nothing on loan.</source>
        <translation>Sie haben nichts ausgeliehen.</translation>
    </message>
    <message>
        <source>You have no holds. Find a book that is out, and you can place one.</source>
        <translation>Sie haben keine Vormerkungen. Suchen Sie ein ausgeliehenes Buch, um es vorzumerken.</translation>
    </message>
    <message>
        <source>You have no holds.</source>
        <translation>Sie haben keine Vormerkungen.</translation>
    </message>
    <message>
        <source>There are no fines to show.</source>
        <translation>Es gibt keine Gebühren anzuzeigen.</translation>
    </message>
    <message>
        <source>There are no past loans to show.</source>
        <translation>Es gibt keine früheren Ausleihen.</translation>
    </message>
    <message>
        <source>You have not suggested anything yet.</source>
        <translation>Sie haben noch nichts vorgeschlagen.</translation>
    </message>
    <message>
        <source>Please ask at the desk.</source>
        <translation>Bitte fragen Sie an der Theke.</translation>
    </message>
</context>
<context>
    <name>AidsOverlay</name>
    <message>
        <source>Large text</source>
        <translation>Große Schrift</translation>
    </message>
    <message>
        <source>High contrast</source>
        <translation>Hoher Kontrast</translation>
    </message>
    <message>
        <source>Lower the buttons</source>
        <translation>Bedienfeld absenken</translation>
    </message>
    <message>
        <source>More time</source>
        <translation>Mehr Zeit</translation>
    </message>
    <message>
        <source>Speech</source>
        <translation>Vorlesen</translation>
    </message>
    <message>
        <source>Speak titles and names</source>
        <translation>Titel und Namen vorlesen</translation>
    </message>
    <message>
        <source>These last until the end of your visit.</source>
        <translation>Das gilt bis zum Ende Ihres Besuchs.</translation>
    </message>
    <message>
        <source>Accessibility</source>
        <translation>Barrierefreiheit</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>Fertig</translation>
    </message>
</context>
<context>
    <name>BorrowBooksPage</name>
    <message>
        <source>Return books</source>
        <translation>Zurückgeben</translation>
    </message>
    <message>
        <source>Scan a book to borrow it</source>
        <translation>Buch zum Ausleihen scannen</translation>
    </message>
    <message>
        <source>Scan your next book</source>
        <translation>Nächstes Buch scannen</translation>
    </message>
</context>
<context>
    <name>CardPage</name>
    <message>
        <source>Use my eye</source>
        <translation>Per Augenscan</translation>
    </message>
    <message>
        <source>Scan your library card</source>
        <translation>Scannen Sie Ihre Karte</translation>
    </message>
    <message numerus="yes">
        <source>Your %n book(s) will be lent to you once you have signed in.</source>
        <translation>
            <numerusform>Ihr Buch wird nach der Anmeldung ausgeliehen.</numerusform>
            <numerusform>Ihre %n Bücher werden nach der Anmeldung ausgeliehen.</numerusform>
        </translation>
    </message>
    <message>
        <source>Hold its barcode under the scanner, so that we know who you are.</source>
        <translation>Halten Sie den Strichcode unter den Scanner, damit wir Sie erkennen.</translation>
    </message>
    <message>
        <source>Hold its barcode under the scanner. Your books come next.</source>
        <translation>Halten Sie den Strichcode unter den Scanner. Danach kommen Ihre Bücher.</translation>
    </message>
</context>
<context>
    <name>CatalogueWords</name>
    <message>
        <source>Ask at the desk where it is.</source>
        <translation>Fragen Sie an der Theke, wo es steht.</translation>
    </message>
    <message>
        <source>Fetch it, and borrow it here.</source>
        <translation>Holen Sie es und leihen Sie es hier aus.</translation>
    </message>
    <message>
        <source>You are welcome to read it here.</source>
        <translation>Sie können es gern hier lesen.</translation>
    </message>
    <message>
        <source>Place a hold, and we will keep the next copy for you.</source>
        <translation>Merken Sie es vor, dann legen wir es für Sie zurück.</translation>
    </message>
    <message>
        <source>Please ask at the desk.</source>
        <translation>Bitte fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>Hold this copy</source>
        <translation>Exemplar vormerken</translation>
    </message>
    <message numerus="yes">
        <source>%n on the shelf</source>
        <translation>
            <numerusform>%n im Regal</numerusform>
            <numerusform>%n im Regal</numerusform>
        </translation>
    </message>
    <message>
        <source>For reading here</source>
        <translation>Nur vor Ort</translation>
    </message>
    <message>
        <source>None on the shelf</source>
        <translation>Derzeit nicht verfügbar</translation>
    </message>
    <message>
        <source>No copies</source>
        <translation>Keine Exemplare</translation>
    </message>
    <message>
        <source>On the shelf</source>
        <translation>Im Regal</translation>
    </message>
    <message>
        <source>On loan</source>
        <translation>Ausgeliehen</translation>
    </message>
    <message>
        <source>Held for a reader</source>
        <translation>Für jemanden zurückgelegt</translation>
    </message>
    <message>
        <source>Not available</source>
        <translation>Nicht verfügbar</translation>
    </message>
</context>
<context>
    <name>ChoosePage</name>
    <message>
        <source>Books scanned before</source>
        <translation>Zuvor gescannte Bücher</translation>
    </message>
    <message>
        <source>Borrow or return?</source>
        <translation>Ausleihen oder zurückgeben?</translation>
    </message>
    <message>
        <source>Tap what you would like to do.</source>
        <translation>Tippen Sie an, was Sie tun möchten.</translation>
    </message>
</context>
<context>
    <name>ConfirmPage</name>
    <message>
        <source>No, keep it</source>
        <translation>Nein, behalten</translation>
    </message>
    <message>
        <source>Accept the fee?</source>
        <translation>Gebühr akzeptieren?</translation>
    </message>
    <message>
        <source>A fee</source>
        <translation>Eine Gebühr</translation>
    </message>
    <message>
        <source>No, thank you</source>
        <translation>Nein, danke</translation>
    </message>
    <message>
        <source>Yes, accept it</source>
        <translation>Ja, akzeptieren</translation>
    </message>
    <message>
        <source>The library charges for this loan.</source>
        <translation>Diese Ausleihe ist kostenpflichtig.</translation>
    </message>
    <message>
        <source>{} will be added to what you owe.</source>
        <translation>Ihr Konto wird mit {} belastet.</translation>
    </message>
    <message>
        <source>Cancel this hold?</source>
        <translation>Vormerkung stornieren?</translation>
    </message>
    <message>
        <source>Your hold</source>
        <translation>Ihre Vormerkung</translation>
    </message>
    <message>
        <source>Yes, cancel it</source>
        <translation>Ja, stornieren</translation>
    </message>
    <message>
        <source>You will lose your place in the queue.</source>
        <translation>Sie verlieren Ihren Platz in der Warteliste.</translation>
    </message>
    <message>
        <source>It is waiting for you, and will no longer be kept.</source>
        <translation>Es liegt für Sie bereit und wird dann freigegeben.</translation>
    </message>
    <message>
        <source>Erase your history?</source>
        <translation>Ihren Verlauf löschen?</translation>
    </message>
    <message>
        <source>Your history</source>
        <translation>Ihr Verlauf</translation>
    </message>
    <message>
        <source>Yes, erase it</source>
        <translation>Ja, löschen</translation>
    </message>
    <message>
        <source>Your past loans will be forgotten for good, and no more will be kept.</source>
        <translation>Frühere Ausleihen werden endgültig gelöscht und neue nicht mehr gespeichert.</translation>
    </message>
</context>
<context>
    <name>Consent</name>
    <message>
        <source>The library will keep a pattern made from the blood vessels in your eye. It keeps no picture.</source>
        <extracomment>What a member agrees to. It is kept with their enrolment, word for word.</extracomment>
        <translation>Die Bibliothek speichert ein Muster der Blutgefäße in Ihrem Auge. Sie speichert kein Bild.</translation>
    </message>
    <message>
        <source>The pattern is encrypted, is copied to the library’s kiosks, and is used only to sign you in.</source>
        <translation>Das Muster wird verschlüsselt, auf die Automaten der Bibliothek kopiert und nur zur Anmeldung verwendet.</translation>
    </message>
    <message>
        <source>This is your choice. Your card and PIN will always work.</source>
        <translation>Das ist freiwillig. Karte und PIN funktionieren weiterhin.</translation>
    </message>
    <message>
        <source>You can erase the pattern at any time, here or at the desk.</source>
        <translation>Sie können das Muster jederzeit löschen, hier oder an der Theke.</translation>
    </message>
</context>
<context>
    <name>ConsentPage</name>
    <message>
        <source>No, thank you</source>
        <translation>Nein, danke</translation>
    </message>
    <message>
        <source>I agree</source>
        <translation>Ich stimme zu</translation>
    </message>
    <message>
        <source>Before you enrol your eye</source>
        <translation>Bevor Sie Ihr Auge registrieren</translation>
    </message>
</context>
<context>
    <name>EyePage</name>
    <message>
        <source>And once more</source>
        <translation>Und noch einmal</translation>
    </message>
    <message>
        <source>Look into the scanner</source>
        <translation>In den Scanner schauen</translation>
    </message>
    <message>
        <source>Back</source>
        <translation>Zurück</translation>
    </message>
    <message>
        <source>Use my PIN</source>
        <translation>Mit der PIN</translation>
    </message>
    <message>
        <source>Use my card</source>
        <translation>Mit der Karte</translation>
    </message>
    <message>
        <source>The picture is blurred. Hold still, and look at the light.</source>
        <translation>Das Bild ist unscharf. Halten Sie still und schauen Sie ins Licht.</translation>
    </message>
    <message>
        <source>The picture is too dark. Open your eye wide, and come closer.</source>
        <translation>Das Bild ist zu dunkel. Öffnen Sie das Auge weit und kommen Sie näher.</translation>
    </message>
    <message>
        <source>The picture is too bright. Take off your glasses, if you wear any.</source>
        <translation>Das Bild ist zu hell. Nehmen Sie Ihre Brille ab, falls Sie eine tragen.</translation>
    </message>
    <message>
        <source>That was good. Look away, then look in again with the same eye.</source>
        <translation>Das war gut. Schauen Sie weg und dann mit demselben Auge wieder hinein.</translation>
    </message>
    <message>
        <source>No eye is in view. Come close, and look at the light.</source>
        <translation>Kein Auge zu sehen. Kommen Sie näher und schauen Sie ins Licht.</translation>
    </message>
    <message>
        <source>Come close, and look at the light.</source>
        <translation>Kommen Sie näher und schauen Sie ins Licht.</translation>
    </message>
</context>
<context>
    <name>FindPage</name>
    <message>
        <source>Books found</source>
        <translation>Gefundene Bücher</translation>
    </message>
    <message>
        <source>Search</source>
        <translation>Suchen</translation>
    </message>
    <message>
        <source>By author</source>
        <translation>Nach Autor</translation>
    </message>
    <message>
        <source>By subject</source>
        <translation>Nach Thema</translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation>Buch suchen</translation>
    </message>
    <message>
        <source>Suggest a purchase</source>
        <translation>Anschaffung vorschlagen</translation>
    </message>
    <message>
        <source>A title, an author or a subject</source>
        <translation>Titel, Autor oder Thema</translation>
    </message>
    <message>
        <source>Type a few letters, and books will appear here.</source>
        <translation>Tippen Sie ein paar Buchstaben, dann erscheinen hier Bücher.</translation>
    </message>
    <message>
        <source>How the author’s name begins</source>
        <translation>Anfang des Autorennamens</translation>
    </message>
    <message>
        <source>A subject, or choose from the list</source>
        <translation>Thema eingeben oder auswählen</translation>
    </message>
    <message>
        <source>Nothing found. Check the spelling, or try fewer words.</source>
        <translation>Nichts gefunden. Prüfen Sie die Schreibweise oder verwenden Sie weniger Wörter.</translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) found</source>
        <translation>
            <numerusform>%n Buch gefunden</numerusform>
            <numerusform>%n Bücher gefunden</numerusform>
        </translation>
    </message>
    <message>
        <source>Many books found. Type more to narrow them down.</source>
        <translation>Viele Treffer. Tippen Sie weiter.</translation>
    </message>
</context>
<context>
    <name>FooterBar</name>
    <message>
        <source>Speech</source>
        <translation>Vorlesen</translation>
    </message>
    <message>
        <source>Speak titles</source>
        <translation>Titel vorlesen</translation>
    </message>
    <message>
        <source>Accessibility</source>
        <translation>Barrierefreiheit</translation>
    </message>
</context>
<context>
    <name>HeaderBar</name>
    <message>
        <source>Library self-service</source>
        <translation>Selbstverbuchung</translation>
    </message>
    <message>
        <source>Scanner unplugged</source>
        <extracomment>How long staff hold the logo down. What is wrong with the kiosk, in the words that it shows.</extracomment>
        <translation>Scanner nicht verbunden</translation>
    </message>
    <message>
        <source>Please ask at the desk</source>
        <translation>Bitte an der Theke fragen</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>Einen Moment …</translation>
    </message>
    <message>
        <source>Signed in</source>
        <translation>Angemeldet</translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) on loan</source>
        <translation>
            <numerusform>%n Buch ausgeliehen</numerusform>
            <numerusform>%n Bücher ausgeliehen</numerusform>
        </translation>
    </message>
    <message>
        <source>{} of {} on loan</source>
        <translation>{} von {} ausgeliehen</translation>
    </message>
    <message>
        <source>Offline · returns are saved</source>
        <translation>Offline · Rückgaben gespeichert</translation>
    </message>
    <message>
        <source>Offline · all scans are saved</source>
        <translation>Offline · alles wird gespeichert</translation>
    </message>
    <message numerus="yes">
        <source>Offline %n min · scans saved</source>
        <translation>
            <numerusform>%n Min. offline · alles gespeichert</numerusform>
            <numerusform>%n Min. offline · alles gespeichert</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Offline %n hour(s) · scans saved</source>
        <translation>
            <numerusform>%n Std. offline · alles gespeichert</numerusform>
            <numerusform>%n Std. offline · alles gespeichert</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Offline %n day(s) · scans saved</source>
        <translation>
            <numerusform>%n Tag offline · alles gespeichert</numerusform>
            <numerusform>%n Tage offline · alles gespeichert</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>HintWords</name>
    <message>
        <source>Done</source>
        <translation>Fertig</translation>
    </message>
    <message>
        <source>Try again</source>
        <translation>Bitte erneut versuchen</translation>
    </message>
    <message>
        <source>Not borrowed</source>
        <translation>Nicht ausgeliehen</translation>
    </message>
    <message>
        <source>That book is not borrowed yet.</source>
        <translation>Dieses Buch ist noch nicht ausgeliehen.</translation>
    </message>
    <message>
        <source>Enter your PIN first, then scan it again.</source>
        <translation>Geben Sie erst Ihre PIN ein und scannen Sie es dann erneut.</translation>
    </message>
    <message>
        <source>That’s your card</source>
        <translation>Das ist Ihre Karte</translation>
    </message>
    <message>
        <source>You are already signed in.</source>
        <translation>Sie sind schon angemeldet.</translation>
    </message>
    <message>
        <source>Scan a book, or tap Finish to leave.</source>
        <translation>Scannen Sie ein Buch oder tippen Sie auf Beenden.</translation>
    </message>
    <message>
        <source>That PIN is too short.</source>
        <translation>Diese PIN ist zu kurz.</translation>
    </message>
    <message>
        <source>Choose one of 4 to 12 digits.</source>
        <translation>Wählen Sie eine mit 4 bis 12 Ziffern.</translation>
    </message>
    <message>
        <source>Those two did not match.</source>
        <translation>Die beiden stimmen nicht überein.</translation>
    </message>
    <message>
        <source>Choose your new PIN again.</source>
        <translation>Wählen Sie Ihre neue PIN noch einmal.</translation>
    </message>
    <message>
        <source>It needs a title.</source>
        <translation>Der Titel fehlt.</translation>
    </message>
    <message>
        <source>Type it, then send.</source>
        <translation>Geben Sie ihn ein und senden Sie dann.</translation>
    </message>
    <message>
        <source>Scan it again</source>
        <translation>Erneut scannen</translation>
    </message>
    <message>
        <source>Nothing is borrowed yet.</source>
        <translation>Noch ist nichts ausgeliehen.</translation>
    </message>
    <message>
        <source>Now that you are signed in, scan each book that you want.</source>
        <translation>Sie sind jetzt angemeldet. Scannen Sie jedes Buch, das Sie möchten.</translation>
    </message>
    <message>
        <source>Your ID is linked.</source>
        <translation>Ihr Ausweis ist verknüpft.</translation>
    </message>
    <message>
        <source>Your ID is no longer linked.</source>
        <translation>Ihr Ausweis ist nicht mehr verknüpft.</translation>
    </message>
    <message>
        <source>Your eye is enrolled.</source>
        <translation>Ihr Auge ist registriert.</translation>
    </message>
    <message>
        <source>Your eye pattern is erased.</source>
        <translation>Ihr Augenmuster ist gelöscht.</translation>
    </message>
    <message>
        <source>Your PIN is changed.</source>
        <translation>Ihre PIN ist geändert.</translation>
    </message>
    <message>
        <source>Your hold is cancelled.</source>
        <translation>Ihre Vormerkung ist storniert.</translation>
    </message>
    <message>
        <source>Thank you. The library has your suggestion.</source>
        <translation>Danke. Die Bibliothek hat Ihren Vorschlag erhalten.</translation>
    </message>
    <message>
        <source>Your suggestion is withdrawn.</source>
        <translation>Ihr Vorschlag ist zurückgezogen.</translation>
    </message>
    <message>
        <source>Your history will be kept from now on.</source>
        <translation>Ihr Verlauf wird ab jetzt gespeichert.</translation>
    </message>
    <message>
        <source>Your history is erased, and no more will be kept.</source>
        <translation>Ihr Verlauf ist gelöscht und wird nicht mehr gespeichert.</translation>
    </message>
</context>
<context>
    <name>Illustration</name>
    <message>
        <source>A library card under the scanner</source>
        <extracomment>Empty room that grows. A widget or a layout, alone or with its share of the room; a space in pixels; or STRETCH.</extracomment>
        <translation>Eine Bibliothekskarte unter dem Scanner</translation>
    </message>
    <message>
        <source>An ID under the scanner</source>
        <translation>Ein Ausweis unter dem Scanner</translation>
    </message>
    <message>
        <source>A book’s label under the scanner</source>
        <translation>Ein Buchetikett unter dem Scanner</translation>
    </message>
    <message>
        <source>A book under the scanner, and then on the trolley</source>
        <translation>Ein Buch unter dem Scanner und dann auf dem Wagen</translation>
    </message>
    <message>
        <source>The library’s label, and not the ISBN</source>
        <translation>Das Etikett der Bibliothek, nicht die ISBN</translation>
    </message>
    <message>
        <source>A kiosk that is paused</source>
        <translation>Ein Automat außer Betrieb</translation>
    </message>
</context>
<context>
    <name>Keyboard</name>
    <message>
        <source>Clear</source>
        <extracomment>A search ignores accents, so only letters that count as their own have keys. These two layouts, with Shift, have all of ASCII. The keys that change the keyboard itself and type nothing.</extracomment>
        <translation>Leeren</translation>
    </message>
    <message>
        <source>Space</source>
        <translation>Leerzeichen</translation>
    </message>
    <message>
        <source>Erase</source>
        <translation>Löschen</translation>
    </message>
</context>
<context>
    <name>KioskPage</name>
    <message>
        <source>Cancel</source>
        <extracomment>What Escape presses: the first of these that shows. Where the focus ring starts. Otherwise, at the first control.</extracomment>
        <translation>Abbrechen</translation>
    </message>
    <message>
        <source>Back</source>
        <translation>Zurück</translation>
    </message>
    <message>
        <source>Finish</source>
        <translation>Beenden</translation>
    </message>
</context>
<context>
    <name>LinkIdPage</name>
    <message>
        <source>On a driving licence, it is on the back. We keep only a scrambled form of its number, and nothing else on it.</source>
        <translation>Beim Führerschein ist er hinten. Wir speichern nur die Nummer in unkenntlicher Form, sonst nichts.</translation>
    </message>
    <message>
        <source>Scan your ID’s barcode</source>
        <translation>Ausweisdokument scannen</translation>
    </message>
</context>
<context>
    <name>Narrator</name>
    <message>
        <source>Speech is off.</source>
        <extracomment>What a slow answer is added to, so that it does not cut off the page&apos;s own words.</extracomment>
        <translation>Vorlesen ist aus.</translation>
    </message>
    <message>
        <source>Signed in</source>
        <translation>Angemeldet</translation>
    </message>
    <message>
        <source>Speech is on.</source>
        <translation>Vorlesen ist an.</translation>
    </message>
    <message>
        <source>Left and right arrows move between buttons. Up and down move through a list. Enter chooses, and Escape goes back. F1 reads the screen again.</source>
        <translation>Pfeil links und rechts wechseln zwischen den Tasten. Pfeil nach oben und unten blättern durch eine Liste. Eingabe wählt aus, Escape geht zurück. F1 liest den Bildschirm noch einmal vor.</translation>
    </message>
    <message>
        <source>Titles and names are not spoken. To hear them, choose Speak titles, or press F2.</source>
        <translation>Titel und Namen werden nicht vorgelesen. Um sie zu hören, wählen Sie Titel vorlesen oder drücken Sie F2.</translation>
    </message>
    <message>
        <source>The keypad is like a telephone’s, and no digit is spoken. Each digit starts from the middle key: move with the arrows, then press Enter. OK is at the bottom right.</source>
        <translation>Das Tastenfeld ist wie beim Telefon, und keine Ziffer wird vorgelesen. Jede Ziffer beginnt auf der mittleren Taste: mit den Pfeilen bewegen, dann Eingabe drücken. OK ist unten rechts.</translation>
    </message>
    <message>
        <source>Down leads to a keyboard, and up leads out of it.</source>
        <translation>Pfeil nach unten führt zu einer Tastatur, Pfeil nach oben wieder heraus.</translation>
    </message>
    <message>
        <source>Buttons: {}.</source>
        <translation>Tasten: {}.</translation>
    </message>
    <message>
        <source>Line {} of {}.</source>
        <translation>Zeile {} von {}.</translation>
    </message>
    <message>
        <source>Enter: {}.</source>
        <translation>Eingabe: {}.</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>Öffnen</translation>
    </message>
    <message>
        <source>Digit key</source>
        <translation>Zifferntaste</translation>
    </message>
    <message>
        <source>Selected.</source>
        <translation>Ausgewählt.</translation>
    </message>
    <message>
        <source>Not selected.</source>
        <translation>Nicht ausgewählt.</translation>
    </message>
    <message numerus="yes">
        <source>%n letter(s) typed</source>
        <translation>
            <numerusform>%n Zeichen eingegeben</numerusform>
            <numerusform>%n Zeichen eingegeben</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>NewsPage</name>
    <message>
        <source>News from the library</source>
        <translation>Neues aus der Bibliothek</translation>
    </message>
    <message>
        <source>There is no news just now.</source>
        <translation>Im Moment gibt es nichts Neues.</translation>
    </message>
</context>
<context>
    <name>OptionsPage</name>
    <message>
        <source>Sign in faster next time</source>
        <translation>Nächstes Mal schneller anmelden</translation>
    </message>
    <message>
        <source>Link an ID</source>
        <translation>Anderen Ausweis verknüpfen</translation>
    </message>
    <message>
        <source>Unlink my ID</source>
        <translation>Verknüpfung lösen</translation>
    </message>
    <message>
        <source>Enrol my eye</source>
        <translation>Auge registrieren</translation>
    </message>
    <message>
        <source>Erase my eye pattern</source>
        <translation>Augenmuster löschen</translation>
    </message>
    <message>
        <source>With an ID</source>
        <translation>Mit einem anderen Ausweis</translation>
    </message>
    <message>
        <source>With your eye</source>
        <translation>Mit Ihrem Auge</translation>
    </message>
    <message>
        <source>Your ID is linked. Scan it in place of your card, then enter your PIN.</source>
        <translation>Ihr Ausweis ist verknüpft. Scannen Sie ihn statt der Karte und geben Sie dann Ihre PIN ein.</translation>
    </message>
    <message>
        <source>Scan a driving licence, or a campus or staff card, in place of your card.</source>
        <translation>Scannen Sie statt Ihrer Karte einen Führerschein, Campus- oder Dienstausweis.</translation>
    </message>
    <message>
        <source>Your eye is enrolled. Your card and PIN still work too.</source>
        <translation>Ihr Auge ist registriert. Karte und PIN funktionieren weiterhin.</translation>
    </message>
    <message>
        <source>Look into the eye scanner to sign in. Enrolling takes half a minute.</source>
        <translation>Zum Anmelden in den Augenscanner schauen. Das Registrieren dauert eine halbe Minute.</translation>
    </message>
</context>
<context>
    <name>OutOfServicePage</name>
    <message>
        <source>Out of service</source>
        <translation>Außer Betrieb</translation>
    </message>
    <message>
        <source>Sorry! Please borrow and return at the desk for now.</source>
        <translation>Entschuldigung! Bitte vorerst an der Theke ausleihen und zurückgeben.</translation>
    </message>
    <message>
        <source>For staff: {}</source>
        <translation>Für das Personal: {}</translation>
    </message>
</context>
<context>
    <name>PinDots</name>
    <message numerus="yes">
        <source>%n digit(s) entered</source>
        <translation>
            <numerusform>%n Ziffer eingegeben</numerusform>
            <numerusform>%n Ziffern eingegeben</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>PinPage</name>
    <message>
        <source>Use my eye</source>
        <translation>Per Augenscan</translation>
    </message>
    <message>
        <source>Enter your PIN</source>
        <translation>Geben Sie Ihre PIN ein</translation>
    </message>
    <message>
        <source>Type it on the keypad, then tap OK.</source>
        <translation>Eintippen und dann auf OK tippen.</translation>
    </message>
    <message>
        <source>Once more, to confirm that this eye is yours.</source>
        <translation>Noch einmal, zur Bestätigung, dass es Ihr Auge ist.</translation>
    </message>
    <message>
        <source>Enter your current PIN</source>
        <translation>Jetzige PIN eingeben</translation>
    </message>
    <message>
        <source>Choose a new PIN</source>
        <translation>Neue PIN wählen</translation>
    </message>
    <message>
        <source>It needs 4 to 12 digits. Then tap OK.</source>
        <translation>4 bis 12 Ziffern. Dann auf OK tippen.</translation>
    </message>
    <message>
        <source>Enter your new PIN again</source>
        <translation>Neue PIN wiederholen</translation>
    </message>
    <message>
        <source>Erase</source>
        <extracomment>The middle of the pad. A listener counts from it, since no digit is ever spoken.</extracomment>
        <translation>Löschen</translation>
    </message>
    <message>
        <source>OK</source>
        <translation>OK</translation>
    </message>
</context>
<context>
    <name>Preview</name>
    <message>
        <source>What the camera sees</source>
        <translation>Was die Kamera sieht</translation>
    </message>
    <message>
        <source>The eye scanner is not working</source>
        <translation>Der Augenscanner funktioniert nicht</translation>
    </message>
    <message>
        <source>The camera is not working</source>
        <translation>Die Kamera funktioniert nicht</translation>
    </message>
    <message>
        <source>Hold the barcode in the frame</source>
        <translation>Strichcode in den Rahmen halten</translation>
    </message>
</context>
<context>
    <name>PromptPage</name>
    <message>
        <source>Borrow</source>
        <translation>Ausleihen</translation>
    </message>
    <message>
        <source>With your card</source>
        <translation>Mit Ihrer Karte</translation>
    </message>
    <message>
        <source>Return</source>
        <translation>Zurückgeben</translation>
    </message>
    <message>
        <source>No card needed</source>
        <translation>Ohne Karte</translation>
    </message>
</context>
<context>
    <name>Receipt</name>
    <message>
        <source>Your receipt</source>
        <translation>Ihr Beleg</translation>
    </message>
    <message>
        <source>Library card</source>
        <translation>Bibliothekskarte</translation>
    </message>
    <message>
        <source>Borrowed</source>
        <translation>Ausgeliehen</translation>
    </message>
    <message>
        <source>Renewed</source>
        <translation>Verlängert</translation>
    </message>
    <message>
        <source>Returned</source>
        <translation>Zurückgegeben</translation>
    </message>
    <message>
        <source>Holds placed</source>
        <translation>Vorgemerkt</translation>
    </message>
    <message>
        <source>Not completed</source>
        <translation>Nicht erledigt</translation>
    </message>
    <message>
        <source>Please ask at the desk before you leave.</source>
        <translation>Bitte fragen Sie an der Theke, bevor Sie gehen.</translation>
    </message>
    <message>
        <source>The kiosk was offline. Your account will show this visit once it reconnects.</source>
        <translation>Der Automat war offline. Dieser Besuch erscheint in Ihrem Konto, sobald er wieder verbunden ist.</translation>
    </message>
    <message>
        <source>Thank you</source>
        <translation>Vielen Dank</translation>
    </message>
    <message>
        <source>ON HOLD</source>
        <extracomment>The heading of a slip for a book that somebody is waiting for.</extracomment>
        <translation>VORGEMERKT</translation>
    </message>
    <message>
        <source>SEND TO</source>
        <extracomment>The heading of a slip, above the name of a department or branch.</extracomment>
        <translation>SENDEN AN</translation>
    </message>
    <message>
        <source>FOR STAFF</source>
        <translation>FÜR DAS PERSONAL</translation>
    </message>
    <message>
        <source>Collect by</source>
        <extracomment>A date follows, on the next line.</extracomment>
        <translation>Abholen bis</translation>
    </message>
    <message>
        <source>Barcode</source>
        <translation>Strichcode</translation>
    </message>
    <message>
        <source>Call number</source>
        <translation>Signatur</translation>
    </message>
    <message>
        <source>Shelf</source>
        <translation>Standort</translation>
    </message>
    <message>
        <source>Reference</source>
        <translation>Referenz</translation>
    </message>
    <message>
        <source>Fines</source>
        <translation>Gebühren</translation>
    </message>
    <message>
        <source>Paid</source>
        <translation>Bezahlt</translation>
    </message>
    <message>
        <source>Waived</source>
        <translation>Erlassen</translation>
    </message>
    <message>
        <source>Still to pay</source>
        <translation>Noch offen</translation>
    </message>
</context>
<context>
    <name>RefusalWords</name>
    <message>
        <source>This kiosk can’t do that.</source>
        <translation>Das kann dieser Automat nicht.</translation>
    </message>
    <message>
        <source>Please ask at the desk.</source>
        <translation>Bitte fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>scan the library’s label</source>
        <translation>Etikett der Bibliothek scannen</translation>
    </message>
    <message>
        <source>stays in the library</source>
        <translation>bleibt in der Bibliothek</translation>
    </message>
    <message>
        <source>on loan to someone else</source>
        <translation>an jemand anderen verliehen</translation>
    </message>
    <message>
        <source>held for another reader</source>
        <translation>für jemand anderen zurückgelegt</translation>
    </message>
    <message>
        <source>a second copy</source>
        <translation>ein zweites Exemplar</translation>
    </message>
    <message>
        <source>over the loan limit</source>
        <translation>Ausleihlimit erreicht</translation>
    </message>
    <message>
        <source>someone is waiting for it</source>
        <translation>jemand wartet darauf</translation>
    </message>
    <message>
        <source>too late to renew</source>
        <translation>zu spät zum Verlängern</translation>
    </message>
    <message>
        <source>no renewals left</source>
        <translation>keine Verlängerung mehr möglich</translation>
    </message>
    <message>
        <source>the date would be no later</source>
        <translation>die Frist würde nicht später enden</translation>
    </message>
    <message>
        <source>it has a fee</source>
        <translation>es kostet eine Gebühr</translation>
    </message>
    <message>
        <source>it may not be recorded</source>
        <translation>vielleicht nicht verbucht</translation>
    </message>
    <message>
        <source>ask at the desk</source>
        <translation>an der Theke fragen</translation>
    </message>
    <message>
        <source>A book is overdue.</source>
        <translation>Ein Buch ist überfällig.</translation>
    </message>
    <message>
        <source>Return it to borrow again.</source>
        <translation>Geben Sie es zurück, um wieder auszuleihen.</translation>
    </message>
    <message>
        <source>A book was kept far too long.</source>
        <translation>Ein Buch wurde viel zu lange behalten.</translation>
    </message>
    <message>
        <source>All your books must come back, and all fines be paid.</source>
        <translation>Alle Bücher müssen zurückgegeben und alle Gebühren bezahlt sein.</translation>
    </message>
    <message>
        <source>A book was late.</source>
        <translation>Ein Buch wurde zu spät zurückgegeben.</translation>
    </message>
    <message>
        <source>Borrowing is suspended through {}.</source>
        <translation>Die Ausleihe ist bis einschließlich {} gesperrt.</translation>
    </message>
    <message>
        <source>You owe {}.</source>
        <translation>Es sind {} offen.</translation>
    </message>
    <message>
        <source>Pay at the desk to borrow again.</source>
        <translation>Zahlen Sie an der Theke, um wieder auszuleihen.</translation>
    </message>
    <message>
        <source>There is a fine to pay.</source>
        <translation>Eine Gebühr ist offen.</translation>
    </message>
    <message>
        <source>The library has paused your card.</source>
        <translation>Die Bibliothek hat Ihre Karte gesperrt.</translation>
    </message>
    <message>
        <source>We don’t know that barcode.</source>
        <translation>Diesen Strichcode kennen wir nicht.</translation>
    </message>
    <message>
        <source>Scan your library card again. If it still fails, ask at the desk.</source>
        <translation>Scannen Sie Ihre Karte erneut. Klappt es nicht, fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>This card was reported lost.</source>
        <translation>Diese Karte wurde als verloren gemeldet.</translation>
    </message>
    <message>
        <source>It no longer works. The desk will give you a new one.</source>
        <translation>Sie gilt nicht mehr. An der Theke bekommen Sie eine neue.</translation>
    </message>
    <message>
        <source>That PIN is not right.</source>
        <translation>Diese PIN stimmt nicht.</translation>
    </message>
    <message>
        <source>Too many wrong PINs.</source>
        <translation>Zu viele falsche PINs.</translation>
    </message>
    <message>
        <source>This card is locked for a while. The desk can unlock it now.</source>
        <translation>Die Karte ist eine Weile gesperrt. Die Theke kann sie sofort entsperren.</translation>
    </message>
    <message>
        <source>Your membership has ended.</source>
        <translation>Ihre Mitgliedschaft ist abgelaufen.</translation>
    </message>
    <message>
        <source>You can renew it at the desk.</source>
        <translation>Sie können sie an der Theke verlängern.</translation>
    </message>
    <message>
        <source>You can’t borrow just now.</source>
        <translation>Sie können gerade nichts ausleihen.</translation>
    </message>
    <message>
        <source>Someone has suggested it already.</source>
        <translation>Das hat schon jemand vorgeschlagen.</translation>
    </message>
    <message>
        <source>The library will consider it. Thank you.</source>
        <translation>Die Bibliothek wird es prüfen. Danke.</translation>
    </message>
    <message>
        <source>Please return it by its due date.</source>
        <translation>Bitte geben Sie es fristgerecht zurück.</translation>
    </message>
    <message>
        <source>Someone is waiting for it.</source>
        <translation>Jemand wartet darauf.</translation>
    </message>
    <message>
        <source>It has no renewals left.</source>
        <translation>Es lässt sich nicht noch einmal verlängern.</translation>
    </message>
    <message>
        <source>It is too late to renew it.</source>
        <translation>Zum Verlängern ist es zu spät.</translation>
    </message>
    <message>
        <source>Please return it soon.</source>
        <translation>Bitte geben Sie es bald zurück.</translation>
    </message>
    <message>
        <source>Renewing would not give you any longer.</source>
        <translation>Verlängern brächte Ihnen keine spätere Frist.</translation>
    </message>
    <message>
        <source>It is not on loan to you.</source>
        <translation>Es ist nicht an Sie verliehen.</translation>
    </message>
    <message>
        <source>There is nothing to renew.</source>
        <translation>Es gibt nichts zu verlängern.</translation>
    </message>
    <message>
        <source>A copy is on the shelf.</source>
        <translation>Ein Exemplar steht im Regal.</translation>
    </message>
    <message>
        <source>Fetch it, and borrow it here.</source>
        <translation>Holen Sie es und leihen Sie es hier aus.</translation>
    </message>
    <message>
        <source>You are in the queue already.</source>
        <translation>Sie stehen schon auf der Warteliste.</translation>
    </message>
    <message>
        <source>Your holds are in My account.</source>
        <translation>Ihre Vormerkungen stehen unter „Mein Konto“.</translation>
    </message>
    <message>
        <source>The queue for this copy is full.</source>
        <translation>Die Warteliste für dieses Exemplar ist voll.</translation>
    </message>
    <message>
        <source>Try another copy, or ask at the desk.</source>
        <translation>Versuchen Sie ein anderes oder fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>You have it on loan.</source>
        <translation>Sie haben es selbst ausgeliehen.</translation>
    </message>
    <message>
        <source>You can renew it in My account.</source>
        <translation>Unter „Mein Konto“ können Sie es verlängern.</translation>
    </message>
    <message>
        <source>No copy can be lent just now.</source>
        <translation>Gerade ist kein Exemplar ausleihbar.</translation>
    </message>
    <message>
        <source>This kiosk is offline.</source>
        <translation>Dieser Automat ist offline.</translation>
    </message>
    <message>
        <source>Try again later, or ask at the desk.</source>
        <translation>Versuchen Sie es später oder fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>That is the publisher’s barcode.</source>
        <translation>Das ist der Strichcode des Verlags.</translation>
    </message>
    <message>
        <source>Scan the library’s own label. Look inside the cover too.</source>
        <translation>Scannen Sie das Etikett der Bibliothek. Es kann auch innen im Einband kleben.</translation>
    </message>
    <message>
        <source>Scan the library’s label again. If it still fails, ask at the desk.</source>
        <translation>Scannen Sie das Etikett erneut. Klappt es nicht, fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>This book stays in the library.</source>
        <translation>Dieses Buch bleibt in der Bibliothek.</translation>
    </message>
    <message>
        <source>You are welcome to read it here.</source>
        <translation>Sie können es gern hier lesen.</translation>
    </message>
    <message>
        <source>It is on loan to someone else.</source>
        <translation>Es ist an jemand anderen verliehen.</translation>
    </message>
    <message>
        <source>If you found it on a shelf, tap Return and scan it, then borrow it.</source>
        <translation>Stand es im Regal? Tippen Sie auf Zurückgeben, scannen Sie es und leihen Sie es dann aus.</translation>
    </message>
    <message>
        <source>It is held for another reader.</source>
        <translation>Es ist für jemand anderen zurückgelegt.</translation>
    </message>
    <message>
        <source>Please put it in the staff bin.</source>
        <translation>Bitte legen Sie es in die Box für das Personal.</translation>
    </message>
    <message>
        <source>This book is not ready to lend.</source>
        <translation>Dieses Buch ist derzeit nicht ausleihbar.</translation>
    </message>
    <message>
        <source>Please take it to the desk.</source>
        <translation>Bitte bringen Sie es zur Theke.</translation>
    </message>
    <message>
        <source>You have another copy of it.</source>
        <translation>Sie haben schon ein Exemplar davon.</translation>
    </message>
    <message>
        <source>Leave this one here, or return your other copy first.</source>
        <translation>Lassen Sie dieses hier oder geben Sie erst das andere zurück.</translation>
    </message>
    <message>
        <source>You have reached your limit of {}.</source>
        <translation>Sie haben Ihr Ausleihlimit von {} erreicht.</translation>
    </message>
    <message>
        <source>You have reached your limit.</source>
        <translation>Sie haben Ihr Ausleihlimit erreicht.</translation>
    </message>
    <message>
        <source>Return a book to borrow this one, or ask at the desk.</source>
        <translation>Geben Sie ein Buch zurück oder fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>It has a fee, which you have not accepted.</source>
        <translation>Sie haben die Gebühr nicht akzeptiert.</translation>
    </message>
    <message>
        <source>Try again if you change your mind.</source>
        <translation>Versuchen Sie es erneut, falls Sie es sich anders überlegen.</translation>
    </message>
    <message>
        <source>The library’s system refused.</source>
        <translation>Das Bibliothekssystem hat abgelehnt.</translation>
    </message>
    <message>
        <source>We can’t tell whether that went through.</source>
        <translation>Wir wissen nicht, ob das geklappt hat.</translation>
    </message>
    <message>
        <source>Please take the book to the desk before you leave.</source>
        <translation>Bitte bringen Sie das Buch zur Theke, bevor Sie gehen.</translation>
    </message>
    <message>
        <source>The library’s clock needs checking.</source>
        <translation>Die Uhr der Bibliothek muss geprüft werden.</translation>
    </message>
    <message>
        <source>This kiosk is offline, and can’t do that now.</source>
        <translation>Offline kann dieser Automat das nicht.</translation>
    </message>
    <message>
        <source>Please ask at the desk. To return a book, tap Return.</source>
        <translation>Bitte fragen Sie an der Theke. Für Rückgaben tippen Sie auf Zurückgeben.</translation>
    </message>
    <message>
        <source>Please use your card and PIN.</source>
        <translation>Bitte verwenden Sie Karte und PIN.</translation>
    </message>
    <message>
        <source>You have been signed out.</source>
        <translation>Sie wurden abgemeldet.</translation>
    </message>
    <message>
        <source>Your account was changed. Sign in again, or ask at the desk.</source>
        <translation>Ihr Konto wurde geändert. Melden Sie sich neu an oder fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>This kiosk is offline, and can’t check your PIN.</source>
        <translation>Offline kann dieser Automat Ihre PIN nicht prüfen.</translation>
    </message>
    <message>
        <source>Too many wrong PINs at this kiosk.</source>
        <translation>Zu viele falsche PINs an diesem Automaten.</translation>
    </message>
    <message>
        <source>Your card is not locked. Wait half a minute, then try again.</source>
        <translation>Ihre Karte ist nicht gesperrt. Versuchen Sie es in einer halben Minute erneut.</translation>
    </message>
    <message>
        <source>We didn’t recognise you.</source>
        <translation>Wir haben Sie nicht erkannt.</translation>
    </message>
    <message>
        <source>Try again, or use your card and PIN.</source>
        <translation>Versuchen Sie es erneut oder verwenden Sie Karte und PIN.</translation>
    </message>
    <message>
        <source>Too many tries.</source>
        <translation>Zu viele Versuche.</translation>
    </message>
    <message>
        <source>Wait a little, or use your card and PIN.</source>
        <translation>Warten Sie kurz oder verwenden Sie Karte und PIN.</translation>
    </message>
    <message>
        <source>That isn’t possible just now.</source>
        <translation>Das geht gerade nicht.</translation>
    </message>
    <message>
        <source>Those two did not match.</source>
        <translation>Die beiden stimmen nicht überein.</translation>
    </message>
    <message>
        <source>Start again, with the same eye both times.</source>
        <translation>Beginnen Sie neu, beide Male mit demselben Auge.</translation>
    </message>
    <message>
        <source>We can’t enrol this eye.</source>
        <translation>Dieses Auge können wir nicht registrieren.</translation>
    </message>
    <message>
        <source>Try your other eye, or ask at the desk.</source>
        <translation>Versuchen Sie das andere Auge oder fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>That ID is not linked to a card.</source>
        <translation>Dieser Ausweis ist mit keiner Karte verknüpft.</translation>
    </message>
    <message>
        <source>Sign in with your card, and you can link it.</source>
        <translation>Melden Sie sich mit Ihrer Karte an, um ihn zu verknüpfen.</translation>
    </message>
    <message>
        <source>That is not an ID’s barcode.</source>
        <translation>Das ist kein Strichcode eines Ausweises.</translation>
    </message>
    <message>
        <source>Scan a driving licence, or a campus or staff card.</source>
        <translation>Scannen Sie einen Führerschein, Campus- oder Dienstausweis.</translation>
    </message>
    <message>
        <source>That ID can’t be linked.</source>
        <translation>Dieser Ausweis lässt sich nicht verknüpfen.</translation>
    </message>
    <message>
        <source>You have one more try before the card is locked.</source>
        <translation>Sie haben noch einen Versuch, dann wird die Karte gesperrt.</translation>
    </message>
    <message>
        <source>You have two more tries. The desk can reset your PIN.</source>
        <translation>Sie haben noch zwei Versuche. Die Theke kann Ihre PIN zurücksetzen.</translation>
    </message>
    <message>
        <source>Try again. If you have none, or forgot it, ask at the desk.</source>
        <translation>Versuchen Sie es erneut. Keine PIN oder vergessen? Fragen Sie an der Theke.</translation>
    </message>
</context>
<context>
    <name>ResultWords</name>
    <message>
        <source>Tuck the printed slip inside it.</source>
        <translation>Legen Sie den gedruckten Zettel hinein.</translation>
    </message>
    <message>
        <source>No scanner</source>
        <translation>Kein Scanner</translation>
    </message>
    <message>
        <source>This kiosk can’t read barcodes now.</source>
        <translation>Dieser Automat kann gerade nicht scannen.</translation>
    </message>
    <message>
        <source>Please borrow and return at the desk.</source>
        <translation>Bitte an der Theke ausleihen und zurückgeben.</translation>
    </message>
    <message>
        <source>Unknown barcode</source>
        <translation>Unbekannter Strichcode</translation>
    </message>
    <message>
        <source>The publisher’s barcode (ISBN)</source>
        <translation>Der Strichcode des Verlags (ISBN)</translation>
    </message>
    <message>
        <source>due {}</source>
        <translation>fällig am {}</translation>
    </message>
    <message>
        <source>for the staff bin</source>
        <translation>für die Personal-Box</translation>
    </message>
    <message>
        <source>A message from the library</source>
        <translation>Eine Nachricht der Bibliothek</translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) ready to collect</source>
        <translation>
            <numerusform>%n Vormerkung abholbereit</numerusform>
            <numerusform>%n Vormerkungen abholbereit</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) overdue</source>
        <translation>
            <numerusform>%n Buch überfällig</numerusform>
            <numerusform>%n Bücher überfällig</numerusform>
        </translation>
    </message>
    <message>
        <source>See My account.</source>
        <translation>Siehe „Mein Konto“.</translation>
    </message>
    <message>
        <source>Your book</source>
        <translation>Ihr Buch</translation>
    </message>
    <message numerus="yes">
        <source>Your %n book(s)</source>
        <translation>
            <numerusform>Ihr Buch</numerusform>
            <numerusform>Ihre %n Bücher</numerusform>
        </translation>
    </message>
    <message>
        <source>Not borrowed or returned yet.</source>
        <translation>Noch nicht ausgeliehen oder zurückgegeben.</translation>
    </message>
    <message>
        <source>Not recorded</source>
        <translation>Nicht verbucht</translation>
    </message>
    <message>
        <source>Your last scan did not go through.</source>
        <translation>Ihr letzter Scan wurde nicht verbucht.</translation>
    </message>
    <message>
        <source>Please take your books to the desk, so that they can be checked.</source>
        <translation>Bitte bringen Sie Ihre Bücher zur Kontrolle an die Theke.</translation>
    </message>
    <message numerus="yes">
        <source>%n borrowed</source>
        <translation>
            <numerusform>%n ausgeliehen</numerusform>
            <numerusform>%n ausgeliehen</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n renewed</source>
        <translation>
            <numerusform>%n verlängert</numerusform>
            <numerusform>%n verlängert</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n returned</source>
        <translation>
            <numerusform>%n zurückgegeben</numerusform>
            <numerusform>%n zurückgegeben</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) placed</source>
        <translation>
            <numerusform>%n vorgemerkt</numerusform>
            <numerusform>%n vorgemerkt</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n failed</source>
        <translation>
            <numerusform>%n fehlgeschlagen</numerusform>
            <numerusform>%n fehlgeschlagen</numerusform>
        </translation>
    </message>
    <message>
        <source>Due {}</source>
        <translation>Fällig am {}</translation>
    </message>
    <message>
        <source>The desk has its due date.</source>
        <translation>Die Frist erfahren Sie an der Theke.</translation>
    </message>
    <message>
        <source>Already yours</source>
        <translation>Bereits auf Ihrem Konto</translation>
    </message>
    <message>
        <source>Renewed</source>
        <translation>Verlängert</translation>
    </message>
    <message>
        <source>Borrowed</source>
        <translation>Ausgeliehen</translation>
    </message>
    <message>
        <source>You are in the queue.</source>
        <translation>Sie stehen auf der Warteliste.</translation>
    </message>
    <message>
        <source>You are number {} in the queue.</source>
        <translation>Sie sind Nummer {} auf der Warteliste.</translation>
    </message>
    <message>
        <source>You are next in the queue.</source>
        <translation>Sie sind als Nächstes dran.</translation>
    </message>
    <message>
        <source>We will tell you when it is ready.</source>
        <translation>Wir sagen Bescheid, sobald es bereitliegt.</translation>
    </message>
    <message>
        <source>Hold placed</source>
        <translation>Vorgemerkt</translation>
    </message>
    <message>
        <source>Returned</source>
        <translation>Zurückgegeben</translation>
    </message>
    <message>
        <source>Please put it on the returns shelf.</source>
        <translation>Bitte stellen Sie es ins Rückgaberegal.</translation>
    </message>
    <message>
        <source>Already back</source>
        <translation>Schon zurück</translation>
    </message>
    <message>
        <source>This book was not on loan, so all is well.</source>
        <translation>Dieses Buch war nicht ausgeliehen. Alles in Ordnung.</translation>
    </message>
    <message>
        <source>It was late, so {} was added to what you owe.</source>
        <translation>Wegen Verspätung wurde Ihr Konto mit {} belastet.</translation>
    </message>
    <message>
        <source>Please put it in the staff bin.</source>
        <translation>Bitte legen Sie es in die Box für das Personal.</translation>
    </message>
    <message>
        <source>Someone is waiting for it.</source>
        <translation>Jemand wartet darauf.</translation>
    </message>
    <message>
        <source>It belongs in another part of the library.</source>
        <translation>Es gehört in einen anderen Teil der Bibliothek.</translation>
    </message>
    <message>
        <source>Staff need to look at it.</source>
        <translation>Das Personal muss es sich ansehen.</translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) renewed.</source>
        <translation>
            <numerusform>%n Buch verlängert.</numerusform>
            <numerusform>%n Bücher verlängert.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) could not be renewed. The list says why.</source>
        <translation>
            <numerusform>%n Buch ließ sich nicht verlängern. Der Grund steht in der Liste.</numerusform>
            <numerusform>%n Bücher ließen sich nicht verlängern. Die Gründe stehen in der Liste.</numerusform>
        </translation>
    </message>
    <message>
        <source>Not renewed</source>
        <translation>Nicht verlängert</translation>
    </message>
    <message>
        <source>Please ask us</source>
        <translation>Fragen Sie uns</translation>
    </message>
    <message>
        <source>Not borrowed</source>
        <translation>Nicht ausgeliehen</translation>
    </message>
    <message>
        <source>Not returned</source>
        <translation>Nicht zurückgegeben</translation>
    </message>
    <message>
        <source>No hold placed</source>
        <translation>Nicht vorgemerkt</translation>
    </message>
    <message>
        <source>Try again</source>
        <translation>Bitte erneut versuchen</translation>
    </message>
</context>
<context>
    <name>ReturnBooksPage</name>
    <message>
        <source>Borrow books</source>
        <translation>Ausleihen</translation>
    </message>
    <message>
        <source>Scan a book to return it</source>
        <translation>Buch zur Rückgabe scannen</translation>
    </message>
    <message>
        <source>Scan your next return</source>
        <translation>Nächste Rückgabe scannen</translation>
    </message>
</context>
<context>
    <name>SuggestPage</name>
    <message>
        <source>Suggest a purchase</source>
        <translation>Anschaffung vorschlagen</translation>
    </message>
    <message>
        <source>Send</source>
        <translation>Senden</translation>
    </message>
    <message>
        <source>Its title</source>
        <translation>Der Titel</translation>
    </message>
    <message>
        <source>Its author, if you know</source>
        <translation>Der Autor, falls bekannt</translation>
    </message>
    <message>
        <source>Its ISBN is {}.</source>
        <translation>Die ISBN ist {}.</translation>
    </message>
    <message>
        <source>Type its title. If you have a copy with you, scan its barcode too.</source>
        <translation>Geben Sie den Titel ein. Haben Sie es dabei, scannen Sie auch den Strichcode.</translation>
    </message>
</context>
<context>
    <name>SummaryPage</name>
    <message>
        <source>This visit</source>
        <translation>Dieser Besuch</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>Fertig</translation>
    </message>
    <message>
        <source>Print receipt</source>
        <translation>Beleg drucken</translation>
    </message>
    <message>
        <source>E-mail receipt</source>
        <translation>Beleg per E-Mail</translation>
    </message>
    <message>
        <source>Borrow</source>
        <translation>Ausleihen</translation>
    </message>
    <message>
        <source>Return</source>
        <translation>Zurückgeben</translation>
    </message>
    <message>
        <source>No receipt</source>
        <translation>Kein Beleg</translation>
    </message>
    <message>
        <source>No books were scanned.</source>
        <translation>Es wurden keine Bücher gescannt.</translation>
    </message>
</context>
<context>
    <name>SummaryWords</name>
    <message>
        <source>If a book has a cross beside it, take it to the desk.</source>
        <translation>Bücher mit einem Kreuz bringen Sie bitte zur Theke.</translation>
    </message>
    <message>
        <source>Before you go</source>
        <translation>Bevor Sie gehen</translation>
    </message>
    <message numerus="yes">
        <source>%n scan(s) did not work</source>
        <translation>
            <numerusform>%n Scan hat nicht geklappt</numerusform>
            <numerusform>%n Scans haben nicht geklappt</numerusform>
        </translation>
    </message>
    <message>
        <source>Check your books against the list.</source>
        <translation>Vergleichen Sie Ihre Bücher mit der Liste.</translation>
    </message>
    <message>
        <source>Thank you. See you soon.</source>
        <translation>Danke und bis bald.</translation>
    </message>
    <message>
        <source>All done</source>
        <translation>Alles erledigt</translation>
    </message>
    <message>
        <source>Nothing was borrowed or returned</source>
        <translation>Nichts ausgeliehen oder zurückgegeben</translation>
    </message>
    <message>
        <source>Remember to take your card and your things.</source>
        <translation>Denken Sie an Ihre Karte und Ihre Sachen.</translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) not renewed</source>
        <translation>
            <numerusform>%n Buch nicht verlängert</numerusform>
            <numerusform>%n Bücher nicht verlängert</numerusform>
        </translation>
    </message>
    <message>
        <source>Printing your receipt…</source>
        <translation>Ihr Beleg wird gedruckt …</translation>
    </message>
    <message>
        <source>Please take your receipt.</source>
        <translation>Bitte nehmen Sie Ihren Beleg.</translation>
    </message>
    <message>
        <source>Your receipt is on its way by e-mail.</source>
        <translation>Ihr Beleg kommt per E-Mail.</translation>
    </message>
    <message>
        <source>The e-mail could not be sent, but all is recorded.</source>
        <translation>Die E-Mail konnte nicht gesendet werden, aber alles ist verbucht.</translation>
    </message>
    <message>
        <source>The printer is not working. Shall we e-mail your receipt?</source>
        <translation>Der Drucker funktioniert nicht. Möchten Sie den Beleg per E-Mail?</translation>
    </message>
    <message>
        <source>The printer is not working, but all is recorded.</source>
        <translation>Der Drucker funktioniert nicht, aber alles ist verbucht.</translation>
    </message>
    <message>
        <source>Would you like a receipt?</source>
        <translation>Möchten Sie einen Beleg?</translation>
    </message>
</context>
<context>
    <name>TimeoutWarning</name>
    <message>
        <source>Are you still there?</source>
        <translation>Sind Sie noch da?</translation>
    </message>
    <message>
        <source>I need more time</source>
        <translation>Ich brauche mehr Zeit</translation>
    </message>
    <message>
        <source>Finish</source>
        <translation>Beenden</translation>
    </message>
    <message numerus="yes">
        <source>This visit will end in %n second(s).</source>
        <translation>
            <numerusform>Dieser Besuch endet in %n Sekunde.</numerusform>
            <numerusform>Dieser Besuch endet in %n Sekunden.</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>TitleDetailsPage</name>
    <message>
        <source>Copies</source>
        <translation>Exemplare</translation>
    </message>
    <message>
        <source>Place a hold</source>
        <translation>Vormerken</translation>
    </message>
</context>
<context>
    <name>WelcomePage</name>
    <message>
        <source>My account</source>
        <translation>Mein Konto</translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation>Buch suchen</translation>
    </message>
    <message>
        <source>Sign in with your eye</source>
        <translation>Per Augenscan anmelden</translation>
    </message>
    <message>
        <source>Scan your card to begin</source>
        <translation>Karte scannen und loslegen</translation>
    </message>
    <message>
        <source>Welcome! Hold your library card’s barcode under the scanner.</source>
        <translation>Willkommen! Halten Sie den Strichcode Ihrer Bibliothekskarte unter den Scanner.</translation>
    </message>
    <message>
        <source>Returns only for now</source>
        <translation>Vorerst nur Rückgaben</translation>
    </message>
    <message>
        <source>The library’s clock needs checking. To borrow, please ask at the desk.</source>
        <translation>Die Uhr der Bibliothek muss geprüft werden. Zum Ausleihen fragen Sie bitte an der Theke.</translation>
    </message>
    <message>
        <source>To borrow, please go to the desk.</source>
        <translation>Zum Ausleihen gehen Sie bitte zur Theke.</translation>
    </message>
</context>
<context>
    <name>_ScanningPage</name>
    <message>
        <source>This visit</source>
        <translation>Dieser Besuch</translation>
    </message>
    <message>
        <source>Join the queue for it</source>
        <translation>Dieses Buch vormerken</translation>
    </message>
    <message>
        <source>Sign in faster next time</source>
        <translation>Nächstes Mal schneller anmelden</translation>
    </message>
    <message>
        <source>My account</source>
        <translation>Mein Konto</translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation>Buch suchen</translation>
    </message>
    <message>
        <source>To return, tap Return books</source>
        <translation>Für Rückgaben: Zurückgeben antippen</translation>
    </message>
    <message>
        <source>Each book will appear here as you scan it.</source>
        <translation>Jedes gescannte Buch erscheint hier.</translation>
    </message>
</context>
</TS>
