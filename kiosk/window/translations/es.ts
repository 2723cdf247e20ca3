<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="es" sourcelanguage="en">
<context>
    <name>AccountLines</name>
    <message>
        <source>Your membership has ended.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You can renew it at the desk.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You can’t borrow just now.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Due {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>On loan</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Overdue · was due {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Overdue</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Renew</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ready to collect</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Still waiting</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ready on the hold shelf.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Collect it by {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Late return</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Long overdue</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Lost book</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Damage</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>may grow until the book is back</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>pay by {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A fine</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>still on loan</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>reported lost</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>returned {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not decided yet</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Withdraw</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Declined</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Accepted</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You will need the one that you have now.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Change my PIN</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Link an ID, or enrol your eye.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Link an ID to your card.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Sign in faster next time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Keep it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Erase it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>My borrowing history</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You have chosen not to keep a history.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It is kept until you erase it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message numerus="yes">
        <source>A loan is kept for %n day(s) after its return.</source>
        <translation type="unfinished">
            <numerusform></numerusform>
            <numerusform></numerusform>
        </translation>
    </message>
</context>
<context>
    <name>AccountPage</name>
    <message>
        <source>My account</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Sort by author</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Renew all</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Suggest a purchase</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Borrow</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Return</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Sort by due date</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>My loans</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>My holds</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>History</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Suggestions</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>PIN and privacy</source>
        <translation type="unfinished"></translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) ready to collect</source>
        <translation type="unfinished">
            <numerusform></numerusform>
            <numerusform></numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) on loan</source>
        <translation type="unfinished">
            <numerusform></numerusform>
            <numerusform></numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n overdue</source>
        <translation type="unfinished">
            <numerusform></numerusform>
            <numerusform></numerusform>
        </translation>
    </message>
    <message>
        <source>Offline, so it may be out of date</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You owe {} in all. You can pay at the desk.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Books that you have asked the library to buy</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Your membership runs through {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You have nothing on loan.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You have no holds. Find a book that is out, and you can place one.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There are no fines to show.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There are no past loans to show.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You have not suggested anything yet.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Please ask at the desk.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>AidsSheet</name>
    <message>
        <source>Large text</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>High contrast</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Lower the buttons</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>More time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Speech</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Speak titles and names</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>These last until the end of your visit.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Accessibility</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Done</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>BorrowPage</name>
    <message>
        <source>Return books</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Scan a book to borrow it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Scan your next book</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>CardPage</name>
    <message>
        <source>Use my eye</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Scan your library card</source>
        <translation type="unfinished"></translation>
    </message>
    <message numerus="yes">
        <source>Your %n book(s) will be lent to you once you have signed in.</source>
        <translation type="unfinished">
            <numerusform></numerusform>
            <numerusform></numerusform>
        </translation>
    </message>
    <message>
        <source>Hold its barcode under the scanner, so that we know who you are.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Hold its barcode under the scanner. Your books come next.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>CatalogueWords</name>
    <message>
        <source>Ask at the desk where it is.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fetch it, and borrow it here.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You are welcome to read it here.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Place a hold, and we will keep the next copy for you.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Please ask at the desk.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Hold this copy</source>
        <translation type="unfinished"></translation>
    </message>
    <message numerus="yes">
        <source>%n on the shelf</source>
        <translation type="unfinished">
            <numerusform></numerusform>
            <numerusform></numerusform>
        </translation>
    </message>
    <message>
        <source>For reading here</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>None on the shelf</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No copies</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>On the shelf</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>On loan</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Held for a reader</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not available</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>ChoosePage</name>
    <message>
        <source>Books scanned before</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Borrow or return?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tap what you would like to do.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>ConfirmPage</name>
    <message>
        <source>No, keep it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Accept the fee?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A fee</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No, thank you</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Yes, accept it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The library charges for this loan.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{} will be added to what you owe.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cancel this hold?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Your hold</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Yes, cancel it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You will lose your place in the queue.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Erase your history?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Your history</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Yes, erase it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Your past loans will be forgotten for good, and no more will be kept.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Consent</name>
    <message>
        <source>The library will keep a pattern made from the blood vessels in your eye. It keeps no picture.</source>
        <extracomment>What a member agrees to. It is kept with their enrolment, word for word.</extracomment>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The pattern is encrypted, is copied to the library’s kiosks, and is used only to sign you in.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This is your choice. Your card and PIN will always work.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You can erase the pattern at any time, here or at the desk.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>ConsentPage</name>
    <message>
        <source>No, thank you</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>I agree</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Before you enrol your eye</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Dots</name>
    <message numerus="yes">
        <source>%n digit(s) entered</source>
        <translation type="unfinished">
            <numerusform></numerusform>
            <numerusform></numerusform>
        </translation>
    </message>
</context>
<context>
    <name>EyePage</name>
    <message>
        <source>And once more</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Look into the scanner</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Back</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Use my PIN</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Use my card</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The picture is blurred. Hold still, and look at the light.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The picture is too dark. Open your eye wide, and come closer.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The picture is too bright. Take off your glasses, if you wear any.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>That was good. Look away, then look in again with the same eye.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No eye is in view. Come close, and look at the light.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Come close, and look at the light.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Farewell</name>
    <message>
        <source>Take any book that is not listed as borrowed or returned to the desk.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Before you go</source>
        <translation type="unfinished"></translation>
    </message>
    <message numerus="yes">
        <source>%n scan(s) did not work</source>
        <translation type="unfinished">
            <numerusform></numerusform>
            <numerusform></numerusform>
        </translation>
    </message>
    <message>
        <source>Check your books against the list.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Thank you. See you soon.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>All done</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Nothing was borrowed or returned</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Remember to take your card and your things.</source>
        <translation type="unfinished"></translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) not renewed</source>
        <translation type="unfinished">
            <numerusform></numerusform>
            <numerusform></numerusform>
        </translation>
    </message>
    <message>
        <source>Printing your receipt…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Please take your receipt.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Your receipt is on its way by e-mail.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The e-mail could not be sent, but all is recorded.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The printer is not working. Shall we e-mail your receipt?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The printer is not working, but all is recorded.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Would you like a receipt?</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>FindPage</name>
    <message>
        <source>Books found</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Search</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>By author</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>By subject</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Suggest a purchase</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A title, an author or a subject</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Type a few letters, and books will appear here.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>How the author’s name begins</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A subject, or choose from the list</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Nothing found. Check the spelling, or try fewer words.</source>
        <translation type="unfinished"></translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) found</source>
        <translation type="unfinished">
            <numerusform></numerusform>
            <numerusform></numerusform>
        </translation>
    </message>
    <message>
        <source>Many books found. Type more to narrow them down.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Footer</name>
    <message>
        <source>Speech</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Speak titles</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Accessibility</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Header</name>
    <message>
        <source>Library self-service</source>
        <extracomment>How long staff hold the logo down. What is wrong with the kiosk, in the words that it shows.</extracomment>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Scanner unplugged</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Please ask at the desk</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Signed in</source>
        <translation type="unfinished"></translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) on loan</source>
        <translation type="unfinished">
            <numerusform></numerusform>
            <numerusform></numerusform>
        </translation>
    </message>
    <message>
        <source>{} of {} on loan</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Offline · returns are saved</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Offline · all scans are saved</source>
        <translation type="unfinished"></translation>
    </message>
    <message numerus="yes">
        <source>Offline %n min · scans saved</source>
        <translation type="unfinished">
            <numerusform></numerusform>
            <numerusform></numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Offline %n hour(s) · scans saved</source>
        <translation type="unfinished">
            <numerusform></numerusform>
            <numerusform></numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Offline %n day(s) · scans saved</source>
        <translation type="unfinished">
            <numerusform></numerusform>
            <numerusform></numerusform>
        </translation>
    </message>
</context>
<context>
    <name>Hints</name>
    <message>
        <source>Done</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Try again</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not borrowed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>That book is not borrowed yet.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Enter your PIN first, then scan it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>That’s your card</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You are already signed in.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Scan a book, or tap Finish to leave.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>That PIN is too short.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Choose one of 4 to 12 digits.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Those two did not match.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Choose your new PIN again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It needs a title.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Type it, then send.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Scan it again</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Nothing is borrowed yet.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Now that you are signed in, scan each book that you want.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Your ID is linked.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Your ID is no longer linked.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Your eye is enrolled.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Your eye pattern is erased.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Your PIN is changed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Your hold is cancelled.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Thank you. The library has your suggestion.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Your suggestion is withdrawn.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Your history will be kept from now on.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Your history is erased, and no more will be kept.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Illustration</name>
    <message>
        <source>A library card under the scanner</source>
        <extracomment>Empty room that grows. A widget or a layout, alone or with its share of the room; a space in pixels; or STRETCH.</extracomment>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>An ID under the scanner</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A book’s label under the scanner</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A book under the scanner, and then on the trolley</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The library’s label, and not the ISBN</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A kiosk that is paused</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Keyboard</name>
    <message>
        <source>Clear</source>
        <extracomment>A search ignores accents, so only letters that count as their own have keys. The key that changes script. The visit never hears of it.</extracomment>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Space</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Erase</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>LinkIdPage</name>
    <message>
        <source>On a driving licence, it is on the back. We keep only a scrambled form of its number, and nothing else on it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Scan your ID’s barcode</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Messages</name>
    <message>
        <source>Tuck the printed slip inside it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No scanner</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This kiosk can’t read barcodes now.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Please borrow and return at the desk.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Unknown barcode</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The publisher’s barcode (ISBN)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>due {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>for the staff bin</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A message from the library</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Your book</source>
        <translation type="unfinished"></translation>
    </message>
    <message numerus="yes">
        <source>Your %n book(s)</source>
        <translation type="unfinished">
            <numerusform></numerusform>
            <numerusform></numerusform>
        </translation>
    </message>
    <message>
        <source>Not borrowed or returned yet.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not recorded</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Your last scan did not go through.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Please take your books to the desk, so that they can be checked.</source>
        <translation type="unfinished"></translation>
    </message>
    <message numerus="yes">
        <source>%n borrowed</source>
        <translation type="unfinished">
            <numerusform></numerusform>
            <numerusform></numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n renewed</source>
        <translation type="unfinished">
            <numerusform></numerusform>
            <numerusform></numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n returned</source>
        <translation type="unfinished">
            <numerusform></numerusform>
            <numerusform></numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) placed</source>
        <translation type="unfinished">
            <numerusform></numerusform>
            <numerusform></numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n failed</source>
        <translation type="unfinished">
            <numerusform></numerusform>
            <numerusform></numerusform>
        </translation>
    </message>
    <message>
        <source>Due {}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The desk has its due date.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Already yours</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Renewed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Borrowed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You are in the queue.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You are number {} in the queue.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You are next in the queue.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>We will tell you when it is ready.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Hold placed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Returned</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Please put it on the returns shelf.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Already back</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This book was not on loan, so all is well.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It was late, so {} was added to what you owe.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Please put it in the staff bin.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Someone is waiting for it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It belongs in another part of the library.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Staff need to look at it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) renewed.</source>
        <translation type="unfinished">
            <numerusform></numerusform>
            <numerusform></numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) could not be renewed. The list says why.</source>
        <translation type="unfinished">
            <numerusform></numerusform>
            <numerusform></numerusform>
        </translation>
    </message>
    <message>
        <source>Not renewed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Please ask us</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not borrowed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not returned</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No hold placed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Try again</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Narrator</name>
    <message>
        <source>Speech is off.</source>
        <extracomment>What a slow answer is added to, so that it does not cut off the page&apos;s own words.</extracomment>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Speech is on.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Left and right arrows move between buttons. Up and down move through a list. Enter chooses, and Escape goes back. F1 reads the screen again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Titles and names are not spoken. F2 changes that.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The keypad is like a telephone’s, and no digit is spoken. Each digit starts from the middle key: move with the arrows, then press Enter. OK is at the bottom right.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Buttons: {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Line {} of {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Enter: {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Open</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Digit key</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Selected.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not selected.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>NewsPage</name>
    <message>
        <source>News from the library</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no news just now.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>OptionsPage</name>
    <message>
        <source>Sign in faster next time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Link an ID</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Unlink my ID</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Enrol my eye</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Erase my eye pattern</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>With an ID</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>With your eye</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Your ID is linked. Scan it in place of your card, then enter your PIN.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Scan a driving licence, or a campus or staff card, in place of your card.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Your eye is enrolled. Your card and PIN still work too.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Look into the eye scanner to sign in. Enrolling takes half a minute.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>OutOfServicePage</name>
    <message>
        <source>Out of service</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Sorry! Please borrow and return at the desk for now.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>For staff: {}</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Page</name>
    <message>
        <source>Cancel</source>
        <extracomment>What Escape presses: the first of these that shows. Where the focus ring starts. Otherwise, at the first control.</extracomment>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Back</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Finish</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>PinPage</name>
    <message>
        <source>Use my eye</source>
        <extracomment>The middle of the pad. A listener counts from it, since no digit is ever spoken.</extracomment>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Enter your PIN</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Type it on the keypad, then tap OK.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Once more, to confirm that this eye is yours.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Enter your current PIN</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Choose a new PIN</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It needs 4 to 12 digits. Then tap OK.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Enter your new PIN again</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Erase</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>OK</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Preview</name>
    <message>
        <source>What the camera sees</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The eye scanner is not working</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The camera is not working</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Hold the barcode in the frame</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Prompt</name>
    <message>
        <source>Borrow</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>With your card</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Return</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No card needed</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Reasons</name>
    <message>
        <source>This kiosk can’t do that.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Please ask at the desk.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>scan the library’s label</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>stays in the library</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>on loan to someone else</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>held for another reader</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a second copy</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>over the loan limit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>someone is waiting for it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>too late to renew</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>no renewals left</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the date would be no later</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>it has a fee</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>ask at the desk</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A book is overdue.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Return it to borrow again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A book was kept far too long.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>All your books must come back, and all fines be paid.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A book was late.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Borrowing is suspended through {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You owe {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Pay at the desk to borrow again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is a fine to pay.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The library has paused your card.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>We don’t know that barcode.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Scan your library card again. If it still fails, ask at the desk.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This card was reported lost.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It no longer works. The desk will give you a new one.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>That PIN is not right.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Too many wrong PINs.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This card is locked for a while. The desk can unlock it now.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Your membership has ended.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You can renew it at the desk.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You can’t borrow just now.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Someone has suggested it already.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The library will consider it. Thank you.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Please return it by its due date.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Someone is waiting for it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It has no renewals left.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It is too late to renew it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Please return it soon.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Renewing would not give you any longer.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It is not on loan to you.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is nothing to renew.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A copy is on the shelf.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fetch it, and borrow it here.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You are in the queue already.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Your holds are in My account.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The queue for this copy is full.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Try another copy, or ask at the desk.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You have it on loan.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You can renew it in My account.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No copy can be lent just now.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This kiosk is offline.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Try again later, or ask at the desk.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>That is the publisher’s barcode.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Scan the library’s own label. Look inside the cover too.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Scan the library’s label again. If it still fails, ask at the desk.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This book stays in the library.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You are welcome to read it here.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It is on loan to someone else.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>If you found it on a shelf, tap Return and scan it, then borrow it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It is held for another reader.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Please put it in the staff bin.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This book is not ready to lend.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Please take it to the desk.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You have another copy of it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Leave this one here, or return your other copy first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You have reached your limit of {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You have reached your limit.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Return a book to borrow this one, or ask at the desk.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It has a fee, which you have not accepted.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Try again if you change your mind.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The library’s system refused.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>We can’t tell whether that went through.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Please take the book to the desk before you leave.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This kiosk is offline, and can’t do that now.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Please ask at the desk. To return a book, tap Return.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Please use your card and PIN.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>We didn’t recognise you.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Try again, or use your card and PIN.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Too many tries.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Wait a little, or use your card and PIN.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>That isn’t possible just now.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Those two did not match.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Start again, with the same eye both times.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>We can’t enrol this eye.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Try your other eye, or ask at the desk.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>That ID is not linked to a card.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Sign in with your card, and you can link it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>That is not an ID’s barcode.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Scan a driving licence, or a campus or staff card.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>That ID can’t be linked.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You have one more try before the card is locked.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You have two more tries. The desk can reset your PIN.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Try again. If you have none, or forgot it, ask at the desk.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Receipt</name>
    <message>
        <source>Your receipt</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Library card</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Borrowed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Renewed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Returned</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Holds placed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not completed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Please ask at the desk before you leave.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The kiosk was offline. Your account will show this visit once it reconnects.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Thank you</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>ON HOLD</source>
        <extracomment>The heading of a slip for a book that somebody is waiting for.</extracomment>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>SEND TO</source>
        <extracomment>The heading of a slip, above the name of a department or branch.</extracomment>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>FOR STAFF</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Collect by</source>
        <extracomment>A date follows, on the next line.</extracomment>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Barcode</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Call number</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Shelf</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Reference</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Paid</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Waived</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Still to pay</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>ReturnPage</name>
    <message>
        <source>Borrow books</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Scan a book to return it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Scan your next return</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>SuggestPage</name>
    <message>
        <source>Suggest a purchase</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Send</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Its title</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Its author, if you know</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Its ISBN is {}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tell us which book you would like the library to have.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>SummaryPage</name>
    <message>
        <source>This visit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Done</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Print receipt</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>E-mail receipt</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Borrow</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Return</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No receipt</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No books were scanned.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>TimeoutWarning</name>
    <message>
        <source>Are you still there?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>I need more time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Finish</source>
        <translation type="unfinished"></translation>
    </message>
    <message numerus="yes">
        <source>This visit will end in %n second(s).</source>
        <translation type="unfinished">
            <numerusform></numerusform>
            <numerusform></numerusform>
        </translation>
    </message>
</context>
<context>
    <name>TitlePage</name>
    <message>
        <source>Copies</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Place a hold</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>WelcomePage</name>
    <message>
        <source>My account</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Sign in with your eye</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Scan your card to begin</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Welcome! Hold your library card’s barcode under the scanner.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Returns only for now</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>To borrow, please go to the desk.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>_ScanningPage</name>
    <message>
        <source>This visit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Join the queue for it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Sign in faster next time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>My account</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You can still return books</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Each book will appear here as you scan it.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
</TS>
