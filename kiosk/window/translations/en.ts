<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="en" sourcelanguage="en">
<context>
    <name>AccountLines</name>
    <message>
        <source>Your membership has ended.</source>
        <translation>Your membership has ended.</translation>
    </message>
    <message>
        <source>You can renew it at the desk.</source>
        <translation>You can renew it at the desk.</translation>
    </message>
    <message>
        <source>You can’t borrow just now.</source>
        <translation>You can’t borrow just now.</translation>
    </message>
    <message>
        <source>Due {}</source>
        <translation>Due {}</translation>
    </message>
    <message>
        <source>On loan</source>
        <translation>On loan</translation>
    </message>
    <message>
        <source>Overdue · was due {}</source>
        <translation>Overdue · was due {}</translation>
    </message>
    <message>
        <source>Overdue</source>
        <translation>Overdue</translation>
    </message>
    <message>
        <source>Not renewed</source>
        <translation>Not renewed</translation>
    </message>
    <message>
        <source>Renew</source>
        <translation>Renew</translation>
    </message>
    <message>
        <source>Ready to collect</source>
        <translation>Ready to collect</translation>
    </message>
    <message>
        <source>Still waiting</source>
        <translation>Still waiting</translation>
    </message>
    <message>
        <source>Ready on the hold shelf.</source>
        <translation>Ready on the hold shelf.</translation>
    </message>
    <message>
        <source>Collect it by {}.</source>
        <translation>Collect it by {}.</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>Cancel</translation>
    </message>
    <message>
        <source>Late return</source>
        <translation>Late return</translation>
    </message>
    <message>
        <source>Long overdue</source>
        <translation>Long overdue</translation>
    </message>
    <message>
        <source>Lost book</source>
        <translation>Lost book</translation>
    </message>
    <message>
        <source>Damage</source>
        <translation>Damage</translation>
    </message>
    <message>
        <source>may grow until the book is back</source>
        <translation>may grow until the book is back</translation>
    </message>
    <message>
        <source>pay by {}</source>
        <translation>pay by {}</translation>
    </message>
    <message>
        <source>A fine</source>
        <translation>A fine</translation>
    </message>
    <message>
        <source>still on loan</source>
        <translation>still on loan</translation>
    </message>
    <message>
        <source>reported lost</source>
        <translation>reported lost</translation>
    </message>
    <message>
        <source>returned {}</source>
        <translation>returned {}</translation>
    </message>
    <message>
        <source>Borrowed {}</source>
        <translation>Borrowed {}</translation>
    </message>
    <message>
        <source>Not decided yet</source>
        <translation>Not decided yet</translation>
    </message>
    <message>
        <source>Withdraw</source>
        <translation>Withdraw</translation>
    </message>
    <message>
        <source>Declined</source>
        <translation>Declined</translation>
    </message>
    <message>
        <source>Accepted</source>
        <translation>Accepted</translation>
    </message>
    <message>
        <source>You will need the one that you have now.</source>
        <translation>You will need the one that you have now.</translation>
    </message>
    <message>
        <source>Change my PIN</source>
        <translation>Change my PIN</translation>
    </message>
    <message>
        <source>Link an ID, or enrol your eye.</source>
        <translation>Link an ID, or enrol your eye.</translation>
    </message>
    <message>
        <source>Link an ID to your card.</source>
        <translation>Link an ID to your card.</translation>
    </message>
    <message>
        <source>Sign in faster next time</source>
        <translation>Sign in faster next time</translation>
    </message>
    <message>
        <source>Keep it</source>
        <translation>Keep it</translation>
    </message>
    <message>
        <source>Erase it</source>
        <translation>Erase it</translation>
    </message>
    <message>
        <source>My borrowing history</source>
        <translation>My borrowing history</translation>
    </message>
    <message>
        <source>You have chosen not to keep a history.</source>
        <translation>You have chosen not to keep a history.</translation>
    </message>
    <message>
        <source>It is kept until you erase it.</source>
        <translation>It is kept until you erase it.</translation>
    </message>
    <message numerus="yes">
        <source>A loan is kept for %n day(s) after its return.</source>
        <translation>
            <numerusform>A loan is kept for %n day after its return.</numerusform>
            <numerusform>A loan is kept for %n days after its return.</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>AccountPage</name>
    <message>
        <source>My account</source>
        <translation>My account</translation>
    </message>
    <message>
        <source>Sort by author</source>
        <translation>Sort by author</translation>
    </message>
    <message>
        <source>Renew all</source>
        <translation>Renew all</translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation>Find a book</translation>
    </message>
    <message>
        <source>Suggest a purchase</source>
        <translation>Suggest a purchase</translation>
    </message>
    <message>
        <source>Borrow</source>
        <translation>Borrow</translation>
    </message>
    <message>
        <source>Return</source>
        <translation>Return</translation>
    </message>
    <message>
        <source>Sort by due date</source>
        <translation>Sort by due date</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>One moment…</translation>
    </message>
    <message>
        <source>My loans</source>
        <translation>My loans</translation>
    </message>
    <message>
        <source>My holds</source>
        <translation>My holds</translation>
    </message>
    <message>
        <source>Fines</source>
        <translation>Fines</translation>
    </message>
    <message>
        <source>History</source>
        <translation>History</translation>
    </message>
    <message>
        <source>Suggestions</source>
        <translation>Suggestions</translation>
    </message>
    <message>
        <source>PIN and privacy</source>
        <translation>PIN and privacy</translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) ready to collect</source>
        <translation>
            <numerusform>%n hold ready to collect</numerusform>
            <numerusform>%n holds ready to collect</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) on loan</source>
        <translation>
            <numerusform>%n book on loan</numerusform>
            <numerusform>%n books on loan</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n overdue</source>
        <translation>
            <numerusform>%n overdue</numerusform>
            <numerusform>%n overdue</numerusform>
        </translation>
    </message>
    <message>
        <source>Offline, so it may be out of date</source>
        <translation>Offline, so it may be out of date</translation>
    </message>
    <message>
        <source>You owe {} in all. You can pay at the desk.</source>
        <translation>You owe {} in all. You can pay at the desk.</translation>
    </message>
    <message>
        <source>Books that you have asked the library to buy</source>
        <translation>Books that you have asked the library to buy</translation>
    </message>
    <message>
        <source>Your membership runs through {}.</source>
        <translation>Your membership runs through {}.</translation>
    </message>
    <message>
        <source>You have nothing on loan.</source>
        <translation>You have nothing on loan.</translation>
    </message>
    <message>
        <source>You have no holds. Find a book that is out, and you can place one.</source>
        <translation>You have no holds. Find a book that is out, and you can place one.</translation>
    </message>
    <message>
        <source>There are no fines to show.</source>
        <translation>There are no fines to show.</translation>
    </message>
    <message>
        <source>There are no past loans to show.</source>
        <translation>There are no past loans to show.</translation>
    </message>
    <message>
        <source>You have not suggested anything yet.</source>
        <translation>You have not suggested anything yet.</translation>
    </message>
    <message>
        <source>Please ask at the desk.</source>
        <translation>Please ask at the desk.</translation>
    </message>
</context>
<context>
    <name>AidsSheet</name>
    <message>
        <source>Large text</source>
        <translation>Large text</translation>
    </message>
    <message>
        <source>High contrast</source>
        <translation>High contrast</translation>
    </message>
    <message>
        <source>Lower the buttons</source>
        <translation>Lower the buttons</translation>
    </message>
    <message>
        <source>More time</source>
        <translation>More time</translation>
    </message>
    <message>
        <source>Speech</source>
        <translation>Speech</translation>
    </message>
    <message>
        <source>Speak titles and names</source>
        <translation>Speak titles and names</translation>
    </message>
    <message>
        <source>These last until the end of your visit.</source>
        <translation>These last until the end of your visit.</translation>
    </message>
    <message>
        <source>Accessibility</source>
        <translation>Accessibility</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>Done</translation>
    </message>
</context>
<context>
    <name>BorrowPage</name>
    <message>
        <source>Return books</source>
        <translation>Return books</translation>
    </message>
    <message>
        <source>Scan a book to borrow it</source>
        <translation>Scan a book to borrow it</translation>
    </message>
    <message>
        <source>Scan your next book</source>
        <translation>Scan your next book</translation>
    </message>
</context>
<context>
    <name>CardPage</name>
    <message>
        <source>Use my eye</source>
        <translation>Use my eye</translation>
    </message>
    <message>
        <source>Scan your library card</source>
        <translation>Scan your library card</translation>
    </message>
    <message numerus="yes">
        <source>Your %n book(s) will be lent to you once you have signed in.</source>
        <translation>
            <numerusform>Your book will be lent to you once you have signed in.</numerusform>
            <numerusform>Your %n books will be lent to you once you have signed in.</numerusform>
        </translation>
    </message>
    <message>
        <source>Hold its barcode under the scanner, so that we know who you are.</source>
        <translation>Hold its barcode under the scanner, so that we know who you are.</translation>
    </message>
    <message>
        <source>Hold its barcode under the scanner. Your books come next.</source>
        <translation>Hold its barcode under the scanner. Your books come next.</translation>
    </message>
</context>
<context>
    <name>CatalogueWords</name>
    <message>
        <source>Ask at the desk where it is.</source>
        <translation>Ask at the desk where it is.</translation>
    </message>
    <message>
        <source>Fetch it, and borrow it here.</source>
        <translation>Fetch it, and borrow it here.</translation>
    </message>
    <message>
        <source>You are welcome to read it here.</source>
        <translation>You are welcome to read it here.</translation>
    </message>
    <message>
        <source>Place a hold, and we will keep the next copy for you.</source>
        <translation>Place a hold, and we will keep the next copy for you.</translation>
    </message>
    <message>
        <source>Please ask at the desk.</source>
        <translation>Please ask at the desk.</translation>
    </message>
    <message>
        <source>Hold this copy</source>
        <translation>Hold this copy</translation>
    </message>
    <message numerus="yes">
        <source>%n on the shelf</source>
        <translation>
            <numerusform>%n on the shelf</numerusform>
            <numerusform>%n on the shelf</numerusform>
        </translation>
    </message>
    <message>
        <source>For reading here</source>
        <translation>For reading here</translation>
    </message>
    <message>
        <source>None on the shelf</source>
        <translation>None on the shelf</translation>
    </message>
    <message>
        <source>No copies</source>
        <translation>No copies</translation>
    </message>
    <message>
        <source>On the shelf</source>
        <translation>On the shelf</translation>
    </message>
    <message>
        <source>On loan</source>
        <translation>On loan</translation>
    </message>
    <message>
        <source>Held for a reader</source>
        <translation>Held for a reader</translation>
    </message>
    <message>
        <source>Not available</source>
        <translation>Not available</translation>
    </message>
</context>
<context>
    <name>ChoosePage</name>
    <message>
        <source>Books scanned before</source>
        <translation>Books scanned before</translation>
    </message>
    <message>
        <source>Borrow or return?</source>
        <translation>Borrow or return?</translation>
    </message>
    <message>
        <source>Tap what you would like to do.</source>
        <translation>Tap what you would like to do.</translation>
    </message>
</context>
<context>
    <name>ConfirmPage</name>
    <message>
        <source>No, keep it</source>
        <translation>No, keep it</translation>
    </message>
    <message>
        <source>Accept the fee?</source>
        <translation>Accept the fee?</translation>
    </message>
    <message>
        <source>A fee</source>
        <translation>A fee</translation>
    </message>
    <message>
        <source>No, thank you</source>
        <translation>No, thank you</translation>
    </message>
    <message>
        <source>Yes, accept it</source>
        <translation>Yes, accept it</translation>
    </message>
    <message>
        <source>The library charges for this loan.</source>
        <translation>The library charges for this loan.</translation>
    </message>
    <message>
        <source>{} will be added to what you owe.</source>
        <translation>{} will be added to what you owe.</translation>
    </message>
    <message>
        <source>Cancel this hold?</source>
        <translation>Cancel this hold?</translation>
    </message>
    <message>
        <source>Your hold</source>
        <translation>Your hold</translation>
    </message>
    <message>
        <source>Yes, cancel it</source>
        <translation>Yes, cancel it</translation>
    </message>
    <message>
        <source>You will lose your place in the queue.</source>
        <translation>You will lose your place in the queue.</translation>
    </message>
    <message>
        <source>Erase your history?</source>
        <translation>Erase your history?</translation>
    </message>
    <message>
        <source>Your history</source>
        <translation>Your history</translation>
    </message>
    <message>
        <source>Yes, erase it</source>
        <translation>Yes, erase it</translation>
    </message>
    <message>
        <source>Your past loans will be forgotten for good, and no more will be kept.</source>
        <translation>Your past loans will be forgotten for good, and no more will be kept.</translation>
    </message>
</context>
<context>
    <name>Consent</name>
    <message>
        <source>The library will keep a pattern made from the blood vessels in your eye. It keeps no picture.</source>
        <extracomment>What a member agrees to. It is kept with their enrolment, word for word.</extracomment>
        <translation>The library will keep a pattern made from the blood vessels in your eye. It keeps no picture.</translation>
    </message>
    <message>
        <source>The pattern is encrypted, is copied to the library’s kiosks, and is used only to sign you in.</source>
        <translation>The pattern is encrypted, is copied to the library’s kiosks, and is used only to sign you in.</translation>
    </message>
    <message>
        <source>This is your choice. Your card and PIN will always work.</source>
        <translation>This is your choice. Your card and PIN will always work.</translation>
    </message>
    <message>
        <source>You can erase the pattern at any time, here or at the desk.</source>
        <translation>You can erase the pattern at any time, here or at the desk.</translation>
    </message>
</context>
<context>
    <name>ConsentPage</name>
    <message>
        <source>No, thank you</source>
        <translation>No, thank you</translation>
    </message>
    <message>
        <source>I agree</source>
        <translation>I agree</translation>
    </message>
    <message>
        <source>Before you enrol your eye</source>
        <translation>Before you enrol your eye</translation>
    </message>
</context>
<context>
    <name>Dots</name>
    <message numerus="yes">
        <source>%n digit(s) entered</source>
        <translation>
            <numerusform>%n digit entered</numerusform>
            <numerusform>%n digits entered</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>EyePage</name>
    <message>
        <source>And once more</source>
        <translation>And once more</translation>
    </message>
    <message>
        <source>Look into the scanner</source>
        <translation>Look into the scanner</translation>
    </message>
    <message>
        <source>Back</source>
        <translation>Back</translation>
    </message>
    <message>
        <source>Use my PIN</source>
        <translation>Use my PIN</translation>
    </message>
    <message>
        <source>Use my card</source>
        <translation>Use my card</translation>
    </message>
    <message>
        <source>The picture is blurred. Hold still, and look at the light.</source>
        <translation>The picture is blurred. Hold still, and look at the light.</translation>
    </message>
    <message>
        <source>The picture is too dark. Open your eye wide, and come closer.</source>
        <translation>The picture is too dark. Open your eye wide, and come closer.</translation>
    </message>
    <message>
        <source>The picture is too bright. Take off your glasses, if you wear any.</source>
        <translation>The picture is too bright. Take off your glasses, if you wear any.</translation>
    </message>
    <message>
        <source>That was good. Look away, then look in again with the same eye.</source>
        <translation>That was good. Look away, then look in again with the same eye.</translation>
    </message>
    <message>
        <source>No eye is in view. Come close, and look at the light.</source>
        <translation>No eye is in view. Come close, and look at the light.</translation>
    </message>
    <message>
        <source>Come close, and look at the light.</source>
        <translation>Come close, and look at the light.</translation>
    </message>
</context>
<context>
    <name>Farewell</name>
    <message>
        <source>Take any book that is not listed as borrowed or returned to the desk.</source>
        <translation>Take any book that is not listed as borrowed or returned to the desk.</translation>
    </message>
    <message>
        <source>Before you go</source>
        <translation>Before you go</translation>
    </message>
    <message numerus="yes">
        <source>%n scan(s) did not work</source>
        <translation>
            <numerusform>%n scan did not work</numerusform>
            <numerusform>%n scans did not work</numerusform>
        </translation>
    </message>
    <message>
        <source>Check your books against the list.</source>
        <translation>Check your books against the list.</translation>
    </message>
    <message>
        <source>Thank you. See you soon.</source>
        <translation>Thank you. See you soon.</translation>
    </message>
    <message>
        <source>All done</source>
        <translation>All done</translation>
    </message>
    <message>
        <source>Nothing was borrowed or returned</source>
        <translation>Nothing was borrowed or returned</translation>
    </message>
    <message>
        <source>Remember to take your card and your things.</source>
        <translation>Remember to take your card and your things.</translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) not renewed</source>
        <translation>
            <numerusform>%n book not renewed</numerusform>
            <numerusform>%n books not renewed</numerusform>
        </translation>
    </message>
    <message>
        <source>Printing your receipt…</source>
        <translation>Printing your receipt…</translation>
    </message>
    <message>
        <source>Please take your receipt.</source>
        <translation>Please take your receipt.</translation>
    </message>
    <message>
        <source>Your receipt is on its way by e-mail.</source>
        <translation>Your receipt is on its way by e-mail.</translation>
    </message>
    <message>
        <source>The e-mail could not be sent, but all is recorded.</source>
        <translation>The e-mail could not be sent, but all is recorded.</translation>
    </message>
    <message>
        <source>The printer is not working. Shall we e-mail your receipt?</source>
        <translation>The printer is not working. Shall we e-mail your receipt?</translation>
    </message>
    <message>
        <source>The printer is not working, but all is recorded.</source>
        <translation>The printer is not working, but all is recorded.</translation>
    </message>
    <message>
        <source>Would you like a receipt?</source>
        <translation>Would you like a receipt?</translation>
    </message>
</context>
<context>
    <name>FindPage</name>
    <message>
        <source>Books found</source>
        <translation>Books found</translation>
    </message>
    <message>
        <source>Search</source>
        <translation>Search</translation>
    </message>
    <message>
        <source>By author</source>
        <translation>By author</translation>
    </message>
    <message>
        <source>By subject</source>
        <translation>By subject</translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation>Find a book</translation>
    </message>
    <message>
        <source>Suggest a purchase</source>
        <translation>Suggest a purchase</translation>
    </message>
    <message>
        <source>A title, an author or a subject</source>
        <translation>A title, an author or a subject</translation>
    </message>
    <message>
        <source>Type a few letters, and books will appear here.</source>
        <translation>Type a few letters, and books will appear here.</translation>
    </message>
    <message>
        <source>How the author’s name begins</source>
        <translation>How the author’s name begins</translation>
    </message>
    <message>
        <source>A subject, or choose from the list</source>
        <translation>A subject, or choose from the list</translation>
    </message>
    <message>
        <source>Nothing found. Check the spelling, or try fewer words.</source>
        <translation>Nothing found. Check the spelling, or try fewer words.</translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) found</source>
        <translation>
            <numerusform>%n book found</numerusform>
            <numerusform>%n books found</numerusform>
        </translation>
    </message>
    <message>
        <source>Many books found. Type more to narrow them down.</source>
        <translation>Many books found. Type more to narrow them down.</translation>
    </message>
</context>
<context>
    <name>Footer</name>
    <message>
        <source>Speech</source>
        <translation>Speech</translation>
    </message>
    <message>
        <source>Speak titles</source>
        <translation>Speak titles</translation>
    </message>
    <message>
        <source>Accessibility</source>
        <translation>Accessibility</translation>
    </message>
</context>
<context>
    <name>Header</name>
    <message>
        <source>Library self-service</source>
        <extracomment>How long staff hold the logo down. What is wrong with the kiosk, in the words that it shows.</extracomment>
        <translation>Library self-service</translation>
    </message>
    <message>
        <source>Scanner unplugged</source>
        <translation>Scanner unplugged</translation>
    </message>
    <message>
        <source>Please ask at the desk</source>
        <translation>Please ask at the desk</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>One moment…</translation>
    </message>
    <message>
        <source>Signed in</source>
        <translation>Signed in</translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) on loan</source>
        <translation>
            <numerusform>%n book on loan</numerusform>
            <numerusform>%n books on loan</numerusform>
        </translation>
    </message>
    <message>
        <source>{} of {} on loan</source>
        <translation>{} of {} on loan</translation>
    </message>
    <message>
        <source>Offline · returns are saved</source>
        <translation>Offline · returns are saved</translation>
    </message>
    <message>
        <source>Offline · all scans are saved</source>
        <translation>Offline · all scans are saved</translation>
    </message>
    <message numerus="yes">
        <source>Offline %n min · scans saved</source>
        <translation>
            <numerusform>Offline %n min · scans saved</numerusform>
            <numerusform>Offline %n min · scans saved</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Offline %n hour(s) · scans saved</source>
        <translation>
            <numerusform>Offline %n hour · scans saved</numerusform>
            <numerusform>Offline %n hours · scans saved</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Offline %n day(s) · scans saved</source>
        <translation>
            <numerusform>Offline %n day · scans saved</numerusform>
            <numerusform>Offline %n days · scans saved</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>Hints</name>
    <message>
        <source>Done</source>
        <translation>Done</translation>
    </message>
    <message>
        <source>Try again</source>
        <translation>Try again</translation>
    </message>
    <message>
        <source>Not borrowed</source>
        <translation>Not borrowed</translation>
    </message>
    <message>
        <source>That book is not borrowed yet.</source>
        <translation>That book is not borrowed yet.</translation>
    </message>
    <message>
        <source>Enter your PIN first, then scan it again.</source>
        <translation>Enter your PIN first, then scan it again.</translation>
    </message>
    <message>
        <source>That’s your card</source>
        <translation>That’s your card</translation>
    </message>
    <message>
        <source>You are already signed in.</source>
        <translation>You are already signed in.</translation>
    </message>
    <message>
        <source>Scan a book, or tap Finish to leave.</source>
        <translation>Scan a book, or tap Finish to leave.</translation>
    </message>
    <message>
        <source>That PIN is too short.</source>
        <translation>That PIN is too short.</translation>
    </message>
    <message>
        <source>Choose one of 4 to 12 digits.</source>
        <translation>Choose one of 4 to 12 digits.</translation>
    </message>
    <message>
        <source>Those two did not match.</source>
        <translation>Those two did not match.</translation>
    </message>
    <message>
        <source>Choose your new PIN again.</source>
        <translation>Choose your new PIN again.</translation>
    </message>
    <message>
        <source>It needs a title.</source>
        <translation>It needs a title.</translation>
    </message>
    <message>
        <source>Type it, then send.</source>
        <translation>Type it, then send.</translation>
    </message>
    <message>
        <source>Scan it again</source>
        <translation>Scan it again</translation>
    </message>
    <message>
        <source>Nothing is borrowed yet.</source>
        <translation>Nothing is borrowed yet.</translation>
    </message>
    <message>
        <source>Now that you are signed in, scan each book that you want.</source>
        <translation>Now that you are signed in, scan each book that you want.</translation>
    </message>
    <message>
        <source>Your ID is linked.</source>
        <translation>Your ID is linked.</translation>
    </message>
    <message>
        <source>Your ID is no longer linked.</source>
        <translation>Your ID is no longer linked.</translation>
    </message>
    <message>
        <source>Your eye is enrolled.</source>
        <translation>Your eye is enrolled.</translation>
    </message>
    <message>
        <source>Your eye pattern is erased.</source>
        <translation>Your eye pattern is erased.</translation>
    </message>
    <message>
        <source>Your PIN is changed.</source>
        <translation>Your PIN is changed.</translation>
    </message>
    <message>
        <source>Your hold is cancelled.</source>
        <translation>Your hold is cancelled.</translation>
    </message>
    <message>
        <source>Thank you. The library has your suggestion.</source>
        <translation>Thank you. The library has your suggestion.</translation>
    </message>
    <message>
        <source>Your suggestion is withdrawn.</source>
        <translation>Your suggestion is withdrawn.</translation>
    </message>
    <message>
        <source>Your history will be kept from now on.</source>
        <translation>Your history will be kept from now on.</translation>
    </message>
    <message>
        <source>Your history is erased, and no more will be kept.</source>
        <translation>Your history is erased, and no more will be kept.</translation>
    </message>
</context>
<context>
    <name>Illustration</name>
    <message>
        <source>A library card under the scanner</source>
        <extracomment>Empty room that grows. A widget or a layout, alone or with its share of the room; a space in pixels; or STRETCH.</extracomment>
        <translation>A library card under the scanner</translation>
    </message>
    <message>
        <source>An ID under the scanner</source>
        <translation>An ID under the scanner</translation>
    </message>
    <message>
        <source>A book’s label under the scanner</source>
        <translation>A book’s label under the scanner</translation>
    </message>
    <message>
        <source>A book under the scanner, and then on the trolley</source>
        <translation>A book under the scanner, and then on the trolley</translation>
    </message>
    <message>
        <source>The library’s label, and not the ISBN</source>
        <translation>The library’s label, and not the ISBN</translation>
    </message>
    <message>
        <source>A kiosk that is paused</source>
        <translation>A kiosk that is paused</translation>
    </message>
</context>
<context>
    <name>Keyboard</name>
    <message>
        <source>Clear</source>
        <extracomment>A search ignores accents, so only letters that count as their own have keys. The key that changes script. The visit never hears of it.</extracomment>
        <translation>Clear</translation>
    </message>
    <message>
        <source>Space</source>
        <translation>Space</translation>
    </message>
    <message>
        <source>Erase</source>
        <translation>Erase</translation>
    </message>
</context>
<context>
    <name>LinkIdPage</name>
    <message>
        <source>On a driving licence, it is on the back. We keep only a scrambled form of its number, and nothing else on it.</source>
        <translation>On a driving licence, it is on the back. We keep only a scrambled form of its number, and nothing else on it.</translation>
    </message>
    <message>
        <source>Scan your ID’s barcode</source>
        <translation>Scan your ID’s barcode</translation>
    </message>
</context>
<context>
    <name>Messages</name>
    <message>
        <source>Tuck the printed slip inside it.</source>
        <translation>Tuck the printed slip inside it.</translation>
    </message>
    <message>
        <source>No scanner</source>
        <translation>No scanner</translation>
    </message>
    <message>
        <source>This kiosk can’t read barcodes now.</source>
        <translation>This kiosk can’t read barcodes now.</translation>
    </message>
    <message>
        <source>Please borrow and return at the desk.</source>
        <translation>Please borrow and return at the desk.</translation>
    </message>
    <message>
        <source>Unknown barcode</source>
        <translation>Unknown barcode</translation>
    </message>
    <message>
        <source>The publisher’s barcode (ISBN)</source>
        <translation>The publisher’s barcode (ISBN)</translation>
    </message>
    <message>
        <source>due {}</source>
        <translation>due {}</translation>
    </message>
    <message>
        <source>for the staff bin</source>
        <translation>for the staff bin</translation>
    </message>
    <message>
        <source>A message from the library</source>
        <translation>A message from the library</translation>
    </message>
    <message>
        <source>Your book</source>
        <translation>Your book</translation>
    </message>
    <message numerus="yes">
        <source>Your %n book(s)</source>
        <translation>
            <numerusform>Your book</numerusform>
            <numerusform>Your %n books</numerusform>
        </translation>
    </message>
    <message>
        <source>Not borrowed or returned yet.</source>
        <translation>Not borrowed or returned yet.</translation>
    </message>
    <message>
        <source>Not recorded</source>
        <translation>Not recorded</translation>
    </message>
    <message>
        <source>Your last scan did not go through.</source>
        <translation>Your last scan did not go through.</translation>
    </message>
    <message>
        <source>Please take your books to the desk, so that they can be checked.</source>
        <translation>Please take your books to the desk, so that they can be checked.</translation>
    </message>
    <message numerus="yes">
        <source>%n borrowed</source>
        <translation>
            <numerusform>%n borrowed</numerusform>
            <numerusform>%n borrowed</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n renewed</source>
        <translation>
            <numerusform>%n renewed</numerusform>
            <numerusform>%n renewed</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n returned</source>
        <translation>
            <numerusform>%n returned</numerusform>
            <numerusform>%n returned</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) placed</source>
        <translation>
            <numerusform>%n hold placed</numerusform>
            <numerusform>%n holds placed</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n failed</source>
        <translation>
            <numerusform>%n failed</numerusform>
            <numerusform>%n failed</numerusform>
        </translation>
    </message>
    <message>
        <source>Due {}</source>
        <translation>Due {}</translation>
    </message>
    <message>
        <source>The desk has its due date.</source>
        <translation>The desk has its due date.</translation>
    </message>
    <message>
        <source>Already yours</source>
        <translation>Already yours</translation>
    </message>
    <message>
        <source>Renewed</source>
        <translation>Renewed</translation>
    </message>
    <message>
        <source>Borrowed</source>
        <translation>Borrowed</translation>
    </message>
    <message>
        <source>You are in the queue.</source>
        <translation>You are in the queue.</translation>
    </message>
    <message>
        <source>You are number {} in the queue.</source>
        <translation>You are number {} in the queue.</translation>
    </message>
    <message>
        <source>You are next in the queue.</source>
        <translation>You are next in the queue.</translation>
    </message>
    <message>
        <source>We will tell you when it is ready.</source>
        <translation>We will tell you when it is ready.</translation>
    </message>
    <message>
        <source>Hold placed</source>
        <translation>Hold placed</translation>
    </message>
    <message>
        <source>Returned</source>
        <translation>Returned</translation>
    </message>
    <message>
        <source>Please put it on the returns shelf.</source>
        <translation>Please put it on the returns shelf.</translation>
    </message>
    <message>
        <source>Already back</source>
        <translation>Already back</translation>
    </message>
    <message>
        <source>This book was not on loan, so all is well.</source>
        <translation>This book was not on loan, so all is well.</translation>
    </message>
    <message>
        <source>It was late, so {} was added to what you owe.</source>
        <translation>It was late, so {} was added to what you owe.</translation>
    </message>
    <message>
        <source>Please put it in the staff bin.</source>
        <translation>Please put it in the staff bin.</translation>
    </message>
    <message>
        <source>Someone is waiting for it.</source>
        <translation>Someone is waiting for it.</translation>
    </message>
    <message>
        <source>It belongs in another part of the library.</source>
        <translation>It belongs in another part of the library.</translation>
    </message>
    <message>
        <source>Staff need to look at it.</source>
        <translation>Staff need to look at it.</translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) renewed.</source>
        <translation>
            <numerusform>%n book renewed.</numerusform>
            <numerusform>%n books renewed.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) could not be renewed. The list says why.</source>
        <translation>
            <numerusform>%n book could not be renewed. The list says why.</numerusform>
            <numerusform>%n books could not be renewed. The list says why.</numerusform>
        </translation>
    </message>
    <message>
        <source>Not renewed</source>
        <translation>Not renewed</translation>
    </message>
    <message>
        <source>Please ask us</source>
        <translation>Please ask us</translation>
    </message>
    <message>
        <source>Not borrowed</source>
        <translation>Not borrowed</translation>
    </message>
    <message>
        <source>Not returned</source>
        <translation>Not returned</translation>
    </message>
    <message>
        <source>No hold placed</source>
        <translation>No hold placed</translation>
    </message>
    <message>
        <source>Try again</source>
        <translation>Try again</translation>
    </message>
</context>
<context>
    <name>Narrator</name>
    <message>
        <source>Speech is off.</source>
        <extracomment>What a slow answer is added to, so that it does not cut off the page&apos;s own words.</extracomment>
        <translation>Speech is off.</translation>
    </message>
    <message>
        <source>Speech is on.</source>
        <translation>Speech is on.</translation>
    </message>
    <message>
        <source>Left and right arrows move between buttons. Up and down move through a list. Enter chooses, and Escape goes back. F1 reads the screen again.</source>
        <translation>Left and right arrows move between buttons. Up and down move through a list. Enter chooses, and Escape goes back. F1 reads the screen again.</translation>
    </message>
    <message>
        <source>Titles and names are not spoken. F2 changes that.</source>
        <translation>Titles and names are not spoken. F2 changes that.</translation>
    </message>
    <message>
        <source>The keypad is like a telephone’s, and no digit is spoken. Each digit starts from the middle key: move with the arrows, then press Enter. OK is at the bottom right.</source>
        <translation>The keypad is like a telephone’s, and no digit is spoken. Each digit starts from the middle key: move with the arrows, then press Enter. OK is at the bottom right.</translation>
    </message>
    <message>
        <source>Buttons: {}.</source>
        <translation>Buttons: {}.</translation>
    </message>
    <message>
        <source>Line {} of {}.</source>
        <translation>Line {} of {}.</translation>
    </message>
    <message>
        <source>Enter: {}.</source>
        <translation>Enter: {}.</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>Open</translation>
    </message>
    <message>
        <source>Digit key</source>
        <translation>Digit key</translation>
    </message>
    <message>
        <source>Selected.</source>
        <translation>Selected.</translation>
    </message>
    <message>
        <source>Not selected.</source>
        <translation>Not selected.</translation>
    </message>
</context>
<context>
    <name>NewsPage</name>
    <message>
        <source>News from the library</source>
        <translation>News from the library</translation>
    </message>
    <message>
        <source>There is no news just now.</source>
        <translation>There is no news just now.</translation>
    </message>
</context>
<context>
    <name>OptionsPage</name>
    <message>
        <source>Sign in faster next time</source>
        <translation>Sign in faster next time</translation>
    </message>
    <message>
        <source>Link an ID</source>
        <translation>Link an ID</translation>
    </message>
    <message>
        <source>Unlink my ID</source>
        <translation>Unlink my ID</translation>
    </message>
    <message>
        <source>Enrol my eye</source>
        <translation>Enrol my eye</translation>
    </message>
    <message>
        <source>Erase my eye pattern</source>
        <translation>Erase my eye pattern</translation>
    </message>
    <message>
        <source>With an ID</source>
        <translation>With an ID</translation>
    </message>
    <message>
        <source>With your eye</source>
        <translation>With your eye</translation>
    </message>
    <message>
        <source>Your ID is linked. Scan it in place of your card, then enter your PIN.</source>
        <translation>Your ID is linked. Scan it in place of your card, then enter your PIN.</translation>
    </message>
    <message>
        <source>Scan a driving licence, or a campus or staff card, in place of your card.</source>
        <translation>Scan a driving licence, or a campus or staff card, in place of your card.</translation>
    </message>
    <message>
        <source>Your eye is enrolled. Your card and PIN still work too.</source>
        <translation>Your eye is enrolled. Your card and PIN still work too.</translation>
    </message>
    <message>
        <source>Look into the eye scanner to sign in. Enrolling takes half a minute.</source>
        <translation>Look into the eye scanner to sign in. Enrolling takes half a minute.</translation>
    </message>
</context>
<context>
    <name>OutOfServicePage</name>
    <message>
        <source>Out of service</source>
        <translation>Out of service</translation>
    </message>
    <message>
        <source>Sorry! Please borrow and return at the desk for now.</source>
        <translation>Sorry! Please borrow and return at the desk for now.</translation>
    </message>
    <message>
        <source>For staff: {}</source>
        <translation>For staff: {}</translation>
    </message>
</context>
<context>
    <name>Page</name>
    <message>
        <source>Cancel</source>
        <extracomment>What Escape presses: the first of these that shows. Where the focus ring starts. Otherwise, at the first control.</extracomment>
        <translation>Cancel</translation>
    </message>
    <message>
        <source>Back</source>
        <translation>Back</translation>
    </message>
    <message>
        <source>Finish</source>
        <translation>Finish</translation>
    </message>
</context>
<context>
    <name>PinPage</name>
    <message>
        <source>Use my eye</source>
        <extracomment>The middle of the pad. A listener counts from it, since no digit is ever spoken.</extracomment>
        <translation>Use my eye</translation>
    </message>
    <message>
        <source>Enter your PIN</source>
        <translation>Enter your PIN</translation>
    </message>
    <message>
        <source>Type it on the keypad, then tap OK.</source>
        <translation>Type it on the keypad, then tap OK.</translation>
    </message>
    <message>
        <source>Once more, to confirm that this eye is yours.</source>
        <translation>Once more, to confirm that this eye is yours.</translation>
    </message>
    <message>
        <source>Enter your current PIN</source>
        <translation>Enter your current PIN</translation>
    </message>
    <message>
        <source>Choose a new PIN</source>
        <translation>Choose a new PIN</translation>
    </message>
    <message>
        <source>It needs 4 to 12 digits. Then tap OK.</source>
        <translation>It needs 4 to 12 digits. Then tap OK.</translation>
    </message>
    <message>
        <source>Enter your new PIN again</source>
        <translation>Enter your new PIN again</translation>
    </message>
    <message>
        <source>Erase</source>
        <translation>Erase</translation>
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
        <translation>What the camera sees</translation>
    </message>
    <message>
        <source>The eye scanner is not working</source>
        <translation>The eye scanner is not working</translation>
    </message>
    <message>
        <source>The camera is not working</source>
        <translation>The camera is not working</translation>
    </message>
    <message>
        <source>Hold the barcode in the frame</source>
        <translation>Hold the barcode in the frame</translation>
    </message>
</context>
<context>
    <name>Prompt</name>
    <message>
        <source>Borrow</source>
        <translation>Borrow</translation>
    </message>
    <message>
        <source>With your card</source>
        <translation>With your card</translation>
    </message>
    <message>
        <source>Return</source>
        <translation>Return</translation>
    </message>
    <message>
        <source>No card needed</source>
        <translation>No card needed</translation>
    </message>
</context>
<context>
    <name>Reasons</name>
    <message>
        <source>This kiosk can’t do that.</source>
        <translation>This kiosk can’t do that.</translation>
    </message>
    <message>
        <source>Please ask at the desk.</source>
        <translation>Please ask at the desk.</translation>
    </message>
    <message>
        <source>scan the library’s label</source>
        <translation>scan the library’s label</translation>
    </message>
    <message>
        <source>stays in the library</source>
        <translation>stays in the library</translation>
    </message>
    <message>
        <source>on loan to someone else</source>
        <translation>on loan to someone else</translation>
    </message>
    <message>
        <source>held for another reader</source>
        <translation>held for another reader</translation>
    </message>
    <message>
        <source>a second copy</source>
        <translation>a second copy</translation>
    </message>
    <message>
        <source>over the loan limit</source>
        <translation>over the loan limit</translation>
    </message>
    <message>
        <source>someone is waiting for it</source>
        <translation>someone is waiting for it</translation>
    </message>
    <message>
        <source>too late to renew</source>
        <translation>too late to renew</translation>
    </message>
    <message>
        <source>no renewals left</source>
        <translation>no renewals left</translation>
    </message>
    <message>
        <source>the date would be no later</source>
        <translation>the date would be no later</translation>
    </message>
    <message>
        <source>it has a fee</source>
        <translation>it has a fee</translation>
    </message>
    <message>
        <source>ask at the desk</source>
        <translation>ask at the desk</translation>
    </message>
    <message>
        <source>A book is overdue.</source>
        <translation>A book is overdue.</translation>
    </message>
    <message>
        <source>Return it to borrow again.</source>
        <translation>Return it to borrow again.</translation>
    </message>
    <message>
        <source>A book was kept far too long.</source>
        <translation>A book was kept far too long.</translation>
    </message>
    <message>
        <source>All your books must come back, and all fines be paid.</source>
        <translation>All your books must come back, and all fines be paid.</translation>
    </message>
    <message>
        <source>A book was late.</source>
        <translation>A book was late.</translation>
    </message>
    <message>
        <source>Borrowing is suspended through {}.</source>
        <translation>Borrowing is suspended through {}.</translation>
    </message>
    <message>
        <source>You owe {}.</source>
        <translation>You owe {}.</translation>
    </message>
    <message>
        <source>Pay at the desk to borrow again.</source>
        <translation>Pay at the desk to borrow again.</translation>
    </message>
    <message>
        <source>There is a fine to pay.</source>
        <translation>There is a fine to pay.</translation>
    </message>
    <message>
        <source>The library has paused your card.</source>
        <translation>The library has paused your card.</translation>
    </message>
    <message>
        <source>We don’t know that barcode.</source>
        <translation>We don’t know that barcode.</translation>
    </message>
    <message>
        <source>Scan your library card again. If it still fails, ask at the desk.</source>
        <translation>Scan your library card again. If it still fails, ask at the desk.</translation>
    </message>
    <message>
        <source>This card was reported lost.</source>
        <translation>This card was reported lost.</translation>
    </message>
    <message>
        <source>It no longer works. The desk will give you a new one.</source>
        <translation>It no longer works. The desk will give you a new one.</translation>
    </message>
    <message>
        <source>That PIN is not right.</source>
        <translation>That PIN is not right.</translation>
    </message>
    <message>
        <source>Too many wrong PINs.</source>
        <translation>Too many wrong PINs.</translation>
    </message>
    <message>
        <source>This card is locked for a while. The desk can unlock it now.</source>
        <translation>This card is locked for a while. The desk can unlock it now.</translation>
    </message>
    <message>
        <source>Your membership has ended.</source>
        <translation>Your membership has ended.</translation>
    </message>
    <message>
        <source>You can renew it at the desk.</source>
        <translation>You can renew it at the desk.</translation>
    </message>
    <message>
        <source>You can’t borrow just now.</source>
        <translation>You can’t borrow just now.</translation>
    </message>
    <message>
        <source>Someone has suggested it already.</source>
        <translation>Someone has suggested it already.</translation>
    </message>
    <message>
        <source>The library will consider it. Thank you.</source>
        <translation>The library will consider it. Thank you.</translation>
    </message>
    <message>
        <source>Please return it by its due date.</source>
        <translation>Please return it by its due date.</translation>
    </message>
    <message>
        <source>Someone is waiting for it.</source>
        <translation>Someone is waiting for it.</translation>
    </message>
    <message>
        <source>It has no renewals left.</source>
        <translation>It has no renewals left.</translation>
    </message>
    <message>
        <source>It is too late to renew it.</source>
        <translation>It is too late to renew it.</translation>
    </message>
    <message>
        <source>Please return it soon.</source>
        <translation>Please return it soon.</translation>
    </message>
    <message>
        <source>Renewing would not give you any longer.</source>
        <translation>Renewing would not give you any longer.</translation>
    </message>
    <message>
        <source>It is not on loan to you.</source>
        <translation>It is not on loan to you.</translation>
    </message>
    <message>
        <source>There is nothing to renew.</source>
        <translation>There is nothing to renew.</translation>
    </message>
    <message>
        <source>A copy is on the shelf.</source>
        <translation>A copy is on the shelf.</translation>
    </message>
    <message>
        <source>Fetch it, and borrow it here.</source>
        <translation>Fetch it, and borrow it here.</translation>
    </message>
    <message>
        <source>You are in the queue already.</source>
        <translation>You are in the queue already.</translation>
    </message>
    <message>
        <source>Your holds are in My account.</source>
        <translation>Your holds are in My account.</translation>
    </message>
    <message>
        <source>The queue for this copy is full.</source>
        <translation>The queue for this copy is full.</translation>
    </message>
    <message>
        <source>Try another copy, or ask at the desk.</source>
        <translation>Try another copy, or ask at the desk.</translation>
    </message>
    <message>
        <source>You have it on loan.</source>
        <translation>You have it on loan.</translation>
    </message>
    <message>
        <source>You can renew it in My account.</source>
        <translation>You can renew it in My account.</translation>
    </message>
    <message>
        <source>No copy can be lent just now.</source>
        <translation>No copy can be lent just now.</translation>
    </message>
    <message>
        <source>This kiosk is offline.</source>
        <translation>This kiosk is offline.</translation>
    </message>
    <message>
        <source>Try again later, or ask at the desk.</source>
        <translation>Try again later, or ask at the desk.</translation>
    </message>
    <message>
        <source>That is the publisher’s barcode.</source>
        <translation>That is the publisher’s barcode.</translation>
    </message>
    <message>
        <source>Scan the library’s own label. Look inside the cover too.</source>
        <translation>Scan the library’s own label. Look inside the cover too.</translation>
    </message>
    <message>
        <source>Scan the library’s label again. If it still fails, ask at the desk.</source>
        <translation>Scan the library’s label again. If it still fails, ask at the desk.</translation>
    </message>
    <message>
        <source>This book stays in the library.</source>
        <translation>This book stays in the library.</translation>
    </message>
    <message>
        <source>You are welcome to read it here.</source>
        <translation>You are welcome to read it here.</translation>
    </message>
    <message>
        <source>It is on loan to someone else.</source>
        <translation>It is on loan to someone else.</translation>
    </message>
    <message>
        <source>If you found it on a shelf, tap Return and scan it, then borrow it.</source>
        <translation>If you found it on a shelf, tap Return and scan it, then borrow it.</translation>
    </message>
    <message>
        <source>It is held for another reader.</source>
        <translation>It is held for another reader.</translation>
    </message>
    <message>
        <source>Please put it in the staff bin.</source>
        <translation>Please put it in the staff bin.</translation>
    </message>
    <message>
        <source>This book is not ready to lend.</source>
        <translation>This book is not ready to lend.</translation>
    </message>
    <message>
        <source>Please take it to the desk.</source>
        <translation>Please take it to the desk.</translation>
    </message>
    <message>
        <source>You have another copy of it.</source>
        <translation>You have another copy of it.</translation>
    </message>
    <message>
        <source>Leave this one here, or return your other copy first.</source>
        <translation>Leave this one here, or return your other copy first.</translation>
    </message>
    <message>
        <source>You have reached your limit of {}.</source>
        <translation>You have reached your limit of {}.</translation>
    </message>
    <message>
        <source>You have reached your limit.</source>
        <translation>You have reached your limit.</translation>
    </message>
    <message>
        <source>Return a book to borrow this one, or ask at the desk.</source>
        <translation>Return a book to borrow this one, or ask at the desk.</translation>
    </message>
    <message>
        <source>It has a fee, which you have not accepted.</source>
        <translation>It has a fee, which you have not accepted.</translation>
    </message>
    <message>
        <source>Try again if you change your mind.</source>
        <translation>Try again if you change your mind.</translation>
    </message>
    <message>
        <source>The library’s system refused.</source>
        <translation>The library’s system refused.</translation>
    </message>
    <message>
        <source>We can’t tell whether that went through.</source>
        <translation>We can’t tell whether that went through.</translation>
    </message>
    <message>
        <source>Please take the book to the desk before you leave.</source>
        <translation>Please take the book to the desk before you leave.</translation>
    </message>
    <message>
        <source>This kiosk is offline, and can’t do that now.</source>
        <translation>This kiosk is offline, and can’t do that now.</translation>
    </message>
    <message>
        <source>Please ask at the desk. To return a book, tap Return.</source>
        <translation>Please ask at the desk. To return a book, tap Return.</translation>
    </message>
    <message>
        <source>Please use your card and PIN.</source>
        <translation>Please use your card and PIN.</translation>
    </message>
    <message>
        <source>We didn’t recognise you.</source>
        <translation>We didn’t recognise you.</translation>
    </message>
    <message>
        <source>Try again, or use your card and PIN.</source>
        <translation>Try again, or use your card and PIN.</translation>
    </message>
    <message>
        <source>Too many tries.</source>
        <translation>Too many tries.</translation>
    </message>
    <message>
        <source>Wait a little, or use your card and PIN.</source>
        <translation>Wait a little, or use your card and PIN.</translation>
    </message>
    <message>
        <source>That isn’t possible just now.</source>
        <translation>That isn’t possible just now.</translation>
    </message>
    <message>
        <source>Those two did not match.</source>
        <translation>Those two did not match.</translation>
    </message>
    <message>
        <source>Start again, with the same eye both times.</source>
        <translation>Start again, with the same eye both times.</translation>
    </message>
    <message>
        <source>We can’t enrol this eye.</source>
        <translation>We can’t enrol this eye.</translation>
    </message>
    <message>
        <source>Try your other eye, or ask at the desk.</source>
        <translation>Try your other eye, or ask at the desk.</translation>
    </message>
    <message>
        <source>That ID is not linked to a card.</source>
        <translation>That ID is not linked to a card.</translation>
    </message>
    <message>
        <source>Sign in with your card, and you can link it.</source>
        <translation>Sign in with your card, and you can link it.</translation>
    </message>
    <message>
        <source>That is not an ID’s barcode.</source>
        <translation>That is not an ID’s barcode.</translation>
    </message>
    <message>
        <source>Scan a driving licence, or a campus or staff card.</source>
        <translation>Scan a driving licence, or a campus or staff card.</translation>
    </message>
    <message>
        <source>That ID can’t be linked.</source>
        <translation>That ID can’t be linked.</translation>
    </message>
    <message>
        <source>You have one more try before the card is locked.</source>
        <translation>You have one more try before the card is locked.</translation>
    </message>
    <message>
        <source>You have two more tries. The desk can reset your PIN.</source>
        <translation>You have two more tries. The desk can reset your PIN.</translation>
    </message>
    <message>
        <source>Try again. If you have none, or forgot it, ask at the desk.</source>
        <translation>Try again. If you have none, or forgot it, ask at the desk.</translation>
    </message>
</context>
<context>
    <name>Receipt</name>
    <message>
        <source>Your receipt</source>
        <translation>Your receipt</translation>
    </message>
    <message>
        <source>Library card</source>
        <translation>Library card</translation>
    </message>
    <message>
        <source>Borrowed</source>
        <translation>Borrowed</translation>
    </message>
    <message>
        <source>Renewed</source>
        <translation>Renewed</translation>
    </message>
    <message>
        <source>Returned</source>
        <translation>Returned</translation>
    </message>
    <message>
        <source>Holds placed</source>
        <translation>Holds placed</translation>
    </message>
    <message>
        <source>Not completed</source>
        <translation>Not completed</translation>
    </message>
    <message>
        <source>Please ask at the desk before you leave.</source>
        <translation>Please ask at the desk before you leave.</translation>
    </message>
    <message>
        <source>The kiosk was offline. Your account will show this visit once it reconnects.</source>
        <translation>The kiosk was offline. Your account will show this visit once it reconnects.</translation>
    </message>
    <message>
        <source>Thank you</source>
        <translation>Thank you</translation>
    </message>
    <message>
        <source>ON HOLD</source>
        <extracomment>The heading of a slip for a book that somebody is waiting for.</extracomment>
        <translation>ON HOLD</translation>
    </message>
    <message>
        <source>SEND TO</source>
        <extracomment>The heading of a slip, above the name of a department or branch.</extracomment>
        <translation>SEND TO</translation>
    </message>
    <message>
        <source>FOR STAFF</source>
        <translation>FOR STAFF</translation>
    </message>
    <message>
        <source>Collect by</source>
        <extracomment>A date follows, on the next line.</extracomment>
        <translation>Collect by</translation>
    </message>
    <message>
        <source>Barcode</source>
        <translation>Barcode</translation>
    </message>
    <message>
        <source>Call number</source>
        <translation>Call number</translation>
    </message>
    <message>
        <source>Shelf</source>
        <translation>Shelf</translation>
    </message>
    <message>
        <source>Reference</source>
        <translation>Reference</translation>
    </message>
    <message>
        <source>Fines</source>
        <translation>Fines</translation>
    </message>
    <message>
        <source>Paid</source>
        <translation>Paid</translation>
    </message>
    <message>
        <source>Waived</source>
        <translation>Waived</translation>
    </message>
    <message>
        <source>Still to pay</source>
        <translation>Still to pay</translation>
    </message>
</context>
<context>
    <name>ReturnPage</name>
    <message>
        <source>Borrow books</source>
        <translation>Borrow books</translation>
    </message>
    <message>
        <source>Scan a book to return it</source>
        <translation>Scan a book to return it</translation>
    </message>
    <message>
        <source>Scan your next return</source>
        <translation>Scan your next return</translation>
    </message>
</context>
<context>
    <name>SuggestPage</name>
    <message>
        <source>Suggest a purchase</source>
        <translation>Suggest a purchase</translation>
    </message>
    <message>
        <source>Send</source>
        <translation>Send</translation>
    </message>
    <message>
        <source>Its title</source>
        <translation>Its title</translation>
    </message>
    <message>
        <source>Its author, if you know</source>
        <translation>Its author, if you know</translation>
    </message>
    <message>
        <source>Its ISBN is {}.</source>
        <translation>Its ISBN is {}.</translation>
    </message>
    <message>
        <source>Tell us which book you would like the library to have.</source>
        <translation>Tell us which book you would like the library to have.</translation>
    </message>
</context>
<context>
    <name>SummaryPage</name>
    <message>
        <source>This visit</source>
        <translation>This visit</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>Done</translation>
    </message>
    <message>
        <source>Print receipt</source>
        <translation>Print receipt</translation>
    </message>
    <message>
        <source>E-mail receipt</source>
        <translation>E-mail receipt</translation>
    </message>
    <message>
        <source>Borrow</source>
        <translation>Borrow</translation>
    </message>
    <message>
        <source>Return</source>
        <translation>Return</translation>
    </message>
    <message>
        <source>No receipt</source>
        <translation>No receipt</translation>
    </message>
    <message>
        <source>No books were scanned.</source>
        <translation>No books were scanned.</translation>
    </message>
</context>
<context>
    <name>TimeoutWarning</name>
    <message>
        <source>Are you still there?</source>
        <translation>Are you still there?</translation>
    </message>
    <message>
        <source>I need more time</source>
        <translation>I need more time</translation>
    </message>
    <message>
        <source>Finish</source>
        <translation>Finish</translation>
    </message>
    <message numerus="yes">
        <source>This visit will end in %n second(s).</source>
        <translation>
            <numerusform>This visit will end in %n second.</numerusform>
            <numerusform>This visit will end in %n seconds.</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>TitlePage</name>
    <message>
        <source>Copies</source>
        <translation>Copies</translation>
    </message>
    <message>
        <source>Place a hold</source>
        <translation>Place a hold</translation>
    </message>
</context>
<context>
    <name>WelcomePage</name>
    <message>
        <source>My account</source>
        <translation>My account</translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation>Find a book</translation>
    </message>
    <message>
        <source>Sign in with your eye</source>
        <translation>Sign in with your eye</translation>
    </message>
    <message>
        <source>Scan your card to begin</source>
        <translation>Scan your card to begin</translation>
    </message>
    <message>
        <source>Welcome! Hold your library card’s barcode under the scanner.</source>
        <translation>Welcome! Hold your library card’s barcode under the scanner.</translation>
    </message>
    <message>
        <source>Returns only for now</source>
        <translation>Returns only for now</translation>
    </message>
    <message>
        <source>To borrow, please go to the desk.</source>
        <translation>To borrow, please go to the desk.</translation>
    </message>
</context>
<context>
    <name>_ScanningPage</name>
    <message>
        <source>This visit</source>
        <translation>This visit</translation>
    </message>
    <message>
        <source>Join the queue for it</source>
        <translation>Join the queue for it</translation>
    </message>
    <message>
        <source>Sign in faster next time</source>
        <translation>Sign in faster next time</translation>
    </message>
    <message>
        <source>My account</source>
        <translation>My account</translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation>Find a book</translation>
    </message>
    <message>
        <source>You can still return books</source>
        <translation>You can still return books</translation>
    </message>
    <message>
        <source>Each book will appear here as you scan it.</source>
        <translation>Each book will appear here as you scan it.</translation>
    </message>
</context>
</TS>
