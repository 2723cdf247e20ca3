<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="fr" sourcelanguage="en">
<context>
    <name>AccountLines</name>
    <message>
        <source>Your membership has ended.</source>
        <translation>Votre inscription a expiré.</translation>
    </message>
    <message>
        <source>You can renew it at the desk.</source>
        <translation>Vous pouvez la renouveler à l’accueil.</translation>
    </message>
    <message>
        <source>You can’t borrow just now.</source>
        <translation>Vous ne pouvez pas emprunter pour le moment.</translation>
    </message>
    <message>
        <source>Due {}</source>
        <translation>À rendre le {}</translation>
    </message>
    <message>
        <source>On loan</source>
        <translation>En prêt</translation>
    </message>
    <message>
        <source>Overdue · was due {}</source>
        <translation>En retard · était à rendre le {}</translation>
    </message>
    <message>
        <source>Overdue</source>
        <translation>En retard</translation>
    </message>
    <message>
        <source>Not renewed</source>
        <translation>Non prolongé</translation>
    </message>
    <message>
        <source>Renew</source>
        <translation>Prolonger</translation>
    </message>
    <message>
        <source>Ready to collect</source>
        <translation>À retirer</translation>
    </message>
    <message>
        <source>Still waiting</source>
        <translation>Encore en attente</translation>
    </message>
    <message>
        <source>Ready on the hold shelf.</source>
        <translation>Il vous attend au rayon des réservations.</translation>
    </message>
    <message>
        <source>Collect it by {}.</source>
        <translation>À retirer au plus tard le {}.</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>Annuler</translation>
    </message>
    <message>
        <source>Late return</source>
        <translation>Retour tardif</translation>
    </message>
    <message>
        <source>Long overdue</source>
        <translation>Retard important</translation>
    </message>
    <message>
        <source>Lost book</source>
        <translation>Livre perdu</translation>
    </message>
    <message>
        <source>Damage</source>
        <translation>Dégradation</translation>
    </message>
    <message>
        <source>may grow until the book is back</source>
        <translation>peut augmenter jusqu’au retour du livre</translation>
    </message>
    <message>
        <source>pay by {}</source>
        <translation>à payer au plus tard le {}</translation>
    </message>
    <message>
        <source>A fine</source>
        <translation>Une amende</translation>
    </message>
    <message>
        <source>still on loan</source>
        <translation>toujours en prêt</translation>
    </message>
    <message>
        <source>reported lost</source>
        <translation>déclaré perdu</translation>
    </message>
    <message>
        <source>returned {}</source>
        <translation>rendu le {}</translation>
    </message>
    <message>
        <source>Borrowed {}</source>
        <translation>Emprunté le {}</translation>
    </message>
    <message>
        <source>Not decided yet</source>
        <translation>Pas encore de décision</translation>
    </message>
    <message>
        <source>Withdraw</source>
        <translation>Annuler</translation>
    </message>
    <message>
        <source>Declined</source>
        <translation>Refusée</translation>
    </message>
    <message>
        <source>Accepted</source>
        <translation>Acceptée</translation>
    </message>
    <message>
        <source>You will need the one that you have now.</source>
        <translation>Il vous faudra votre code actuel.</translation>
    </message>
    <message>
        <source>Change my PIN</source>
        <translation>Changer mon code secret</translation>
    </message>
    <message>
        <source>Link an ID, or enrol your eye.</source>
        <translation>Associez une pièce d’identité ou enregistrez votre œil.</translation>
    </message>
    <message>
        <source>Link an ID to your card.</source>
        <translation>Associez une pièce d’identité à votre carte.</translation>
    </message>
    <message>
        <source>Sign in faster next time</source>
        <translation>S’identifier plus vite la prochaine fois</translation>
    </message>
    <message>
        <source>Keep it</source>
        <translation>Le garder</translation>
    </message>
    <message>
        <source>Erase it</source>
        <translation>L’effacer</translation>
    </message>
    <message>
        <source>My borrowing history</source>
        <translation>Mon historique de prêts</translation>
    </message>
    <message>
        <source>You have chosen not to keep a history.</source>
        <translation>Vous avez choisi de ne pas garder d’historique.</translation>
    </message>
    <message>
        <source>It is kept until you erase it.</source>
        <translation>Il est conservé jusqu’à ce que vous l’effaciez.</translation>
    </message>
    <message numerus="yes">
        <source>A loan is kept for %n day(s) after its return.</source>
        <translation>
            <numerusform>Un prêt est conservé %n jour après son retour.</numerusform>
            <numerusform>Un prêt est conservé %n jours après son retour.</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>AccountPage</name>
    <message>
        <source>My account</source>
        <translation>Mon compte</translation>
    </message>
    <message>
        <source>Sort by author</source>
        <translation>Trier par auteur</translation>
    </message>
    <message>
        <source>Renew all</source>
        <translation>Tout prolonger</translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation>Chercher un livre</translation>
    </message>
    <message>
        <source>Suggest a purchase</source>
        <translation>Suggérer un achat</translation>
    </message>
    <message>
        <source>Borrow</source>
        <translation>Emprunter</translation>
    </message>
    <message>
        <source>Return</source>
        <translation>Rendre</translation>
    </message>
    <message>
        <source>Sort by due date</source>
        <translation>Trier par date de retour</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>Un instant…</translation>
    </message>
    <message>
        <source>My loans</source>
        <translation>Mes prêts</translation>
    </message>
    <message>
        <source>My holds</source>
        <translation>Réservations</translation>
    </message>
    <message>
        <source>Fines</source>
        <translation>Amendes</translation>
    </message>
    <message>
        <source>History</source>
        <translation>Historique</translation>
    </message>
    <message>
        <source>Suggestions</source>
        <translation>Suggestions</translation>
    </message>
    <message>
        <source>PIN and privacy</source>
        <translation>Code et vie privée</translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) ready to collect</source>
        <translation>
            <numerusform>%n réservation à retirer</numerusform>
            <numerusform>%n réservations à retirer</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) on loan</source>
        <translation>
            <numerusform>%n livre emprunté</numerusform>
            <numerusform>%n livres empruntés</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n overdue</source>
        <translation>
            <numerusform>%n en retard</numerusform>
            <numerusform>%n en retard</numerusform>
        </translation>
    </message>
    <message>
        <source>Offline, so it may be out of date</source>
        <translation>Hors ligne&#xa0;: peut-être pas à jour</translation>
    </message>
    <message>
        <source>You owe {} in all. You can pay at the desk.</source>
        <translation>Vous devez {} en tout. Vous pouvez payer à l’accueil.</translation>
    </message>
    <message>
        <source>Books that you have asked the library to buy</source>
        <translation>Les livres que vous avez proposés à l’achat</translation>
    </message>
    <message>
        <source>Your membership runs through {}.</source>
        <translation>Votre inscription est valable jusqu’au {}.</translation>
    </message>
    <message>
        <source>You have nothing on loan.</source>
        <translation>Vous n’avez aucun prêt en cours.</translation>
    </message>
    <message>
        <source>You have no holds. Find a book that is out, and you can place one.</source>
        <translation>Vous n’avez aucune réservation. Cherchez un livre sorti pour le réserver.</translation>
    </message>
    <message>
        <source>You have no holds.</source>
        <translation>Vous n’avez aucune réservation.</translation>
    </message>
    <message>
        <source>There are no fines to show.</source>
        <translation>Aucune amende à afficher.</translation>
    </message>
    <message>
        <source>There are no past loans to show.</source>
        <translation>Aucun ancien prêt à afficher.</translation>
    </message>
    <message>
        <source>You have not suggested anything yet.</source>
        <translation>Vous n’avez encore rien suggéré.</translation>
    </message>
    <message>
        <source>Please ask at the desk.</source>
        <translation>Adressez-vous à l’accueil.</translation>
    </message>
</context>
<context>
    <name>AidsOverlay</name>
    <message>
        <source>Large text</source>
        <translation>Gros caractères</translation>
    </message>
    <message>
        <source>High contrast</source>
        <translation>Contraste élevé</translation>
    </message>
    <message>
        <source>Lower the buttons</source>
        <translation>Abaisser les boutons</translation>
    </message>
    <message>
        <source>More time</source>
        <translation>Plus de temps</translation>
    </message>
    <message>
        <source>Speech</source>
        <translation>Voix</translation>
    </message>
    <message>
        <source>Speak titles and names</source>
        <translation>Lire titres et noms</translation>
    </message>
    <message>
        <source>These last until the end of your visit.</source>
        <translation>Ces réglages durent jusqu’à la fin de votre visite.</translation>
    </message>
    <message>
        <source>Accessibility</source>
        <translation>Accessibilité</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>Terminé</translation>
    </message>
</context>
<context>
    <name>BorrowBooksPage</name>
    <message>
        <source>Return books</source>
        <translation>Rendre des livres</translation>
    </message>
    <message>
        <source>Scan a book to borrow it</source>
        <translation>Scannez un livre à emprunter</translation>
    </message>
    <message>
        <source>Scan your next book</source>
        <translation>Scannez le livre suivant</translation>
    </message>
</context>
<context>
    <name>CardPage</name>
    <message>
        <source>Use my eye</source>
        <translation>Identification oculaire</translation>
    </message>
    <message>
        <source>Scan your library card</source>
        <translation>Scannez votre carte</translation>
    </message>
    <message numerus="yes">
        <source>Your %n book(s) will be lent to you once you have signed in.</source>
        <translation>
            <numerusform>Votre livre vous sera prêté après votre identification.</numerusform>
            <numerusform>Vos %n livres vous seront prêtés après votre identification.</numerusform>
        </translation>
    </message>
    <message>
        <source>Hold its barcode under the scanner, so that we know who you are.</source>
        <translation>Placez son code-barres sous le lecteur pour vous identifier.</translation>
    </message>
    <message>
        <source>Hold its barcode under the scanner. Your books come next.</source>
        <translation>Placez son code-barres sous le lecteur. Les livres viennent ensuite.</translation>
    </message>
</context>
<context>
    <name>CatalogueWords</name>
    <message>
        <source>Ask at the desk where it is.</source>
        <translation>Demandez à l’accueil où il se trouve.</translation>
    </message>
    <message>
        <source>Fetch it, and borrow it here.</source>
        <translation>Allez le chercher, puis empruntez-le ici.</translation>
    </message>
    <message>
        <source>You are welcome to read it here.</source>
        <translation>Vous pouvez le lire sur place.</translation>
    </message>
    <message>
        <source>Place a hold, and we will keep the next copy for you.</source>
        <translation>Réservez-le&#xa0;: nous vous garderons le prochain exemplaire.</translation>
    </message>
    <message>
        <source>Please ask at the desk.</source>
        <translation>Adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>Hold this copy</source>
        <translation>Réserver celui-ci</translation>
    </message>
    <message numerus="yes">
        <source>%n on the shelf</source>
        <translation>
            <numerusform>%n en rayon</numerusform>
            <numerusform>%n en rayon</numerusform>
        </translation>
    </message>
    <message>
        <source>For reading here</source>
        <translation>À lire sur place</translation>
    </message>
    <message>
        <source>None on the shelf</source>
        <translation>Aucun en rayon</translation>
    </message>
    <message>
        <source>No copies</source>
        <translation>Aucun exemplaire</translation>
    </message>
    <message>
        <source>On the shelf</source>
        <translation>En rayon</translation>
    </message>
    <message>
        <source>On loan</source>
        <translation>En prêt</translation>
    </message>
    <message>
        <source>Held for a reader</source>
        <translation>Réservé pour un usager</translation>
    </message>
    <message>
        <source>Not available</source>
        <translation>Indisponible</translation>
    </message>
</context>
<context>
    <name>ChoosePage</name>
    <message>
        <source>Books scanned before</source>
        <translation>Livres déjà scannés</translation>
    </message>
    <message>
        <source>Borrow or return?</source>
        <translation>Emprunter ou rendre&#xa0;?</translation>
    </message>
    <message>
        <source>Tap what you would like to do.</source>
        <translation>Touchez ce que vous voulez faire.</translation>
    </message>
</context>
<context>
    <name>ConfirmPage</name>
    <message>
        <source>No, keep it</source>
        <translation>Non, garder</translation>
    </message>
    <message>
        <source>Accept the fee?</source>
        <translation>Accepter les frais&#xa0;?</translation>
    </message>
    <message>
        <source>A fee</source>
        <translation>Des frais</translation>
    </message>
    <message>
        <source>No, thank you</source>
        <translation>Non, merci</translation>
    </message>
    <message>
        <source>Yes, accept it</source>
        <translation>Oui, accepter</translation>
    </message>
    <message>
        <source>The library charges for this loan.</source>
        <translation>Ce prêt est payant.</translation>
    </message>
    <message>
        <source>{} will be added to what you owe.</source>
        <translation>{} s’ajoutera à ce que vous devez.</translation>
    </message>
    <message>
        <source>Cancel this hold?</source>
        <translation>Annuler cette réservation&#xa0;?</translation>
    </message>
    <message>
        <source>Your hold</source>
        <translation>Votre réservation</translation>
    </message>
    <message>
        <source>Yes, cancel it</source>
        <translation>Oui, l’annuler</translation>
    </message>
    <message>
        <source>You will lose your place in the queue.</source>
        <translation>Vous perdrez votre place dans la liste d’attente.</translation>
    </message>
    <message>
        <source>It is waiting for you, and will no longer be kept.</source>
        <translation>Il vous attend, et ne vous sera plus gardé.</translation>
    </message>
    <message>
        <source>Erase your history?</source>
        <translation>Effacer votre historique&#xa0;?</translation>
    </message>
    <message>
        <source>Your history</source>
        <translation>Votre historique</translation>
    </message>
    <message>
        <source>Yes, erase it</source>
        <translation>Oui, l’effacer</translation>
    </message>
    <message>
        <source>Your past loans will be forgotten for good, and no more will be kept.</source>
        <translation>Vos anciens prêts seront effacés définitivement, et aucun autre ne sera conservé.</translation>
    </message>
</context>
<context>
    <name>Consent</name>
    <message>
        <source>The library will keep a pattern made from the blood vessels in your eye. It keeps no picture.</source>
        <extracomment>What a member agrees to. It is kept with their enrolment, word for word.</extracomment>
        <translation>La bibliothèque gardera une empreinte tirée des vaisseaux sanguins de votre œil. Elle ne garde aucune image.</translation>
    </message>
    <message>
        <source>The pattern is encrypted, is copied to the library’s kiosks, and is used only to sign you in.</source>
        <translation>L’empreinte est chiffrée, copiée sur les bornes de la bibliothèque, et ne sert qu’à vous identifier.</translation>
    </message>
    <message>
        <source>This is your choice. Your card and PIN will always work.</source>
        <translation>C’est votre choix. Votre carte et votre code fonctionneront toujours.</translation>
    </message>
    <message>
        <source>You can erase the pattern at any time, here or at the desk.</source>
        <translation>Vous pouvez effacer l’empreinte à tout moment, ici ou à l’accueil.</translation>
    </message>
</context>
<context>
    <name>ConsentPage</name>
    <message>
        <source>No, thank you</source>
        <translation>Non, merci</translation>
    </message>
    <message>
        <source>I agree</source>
        <translation>J’accepte</translation>
    </message>
    <message>
        <source>Before you enrol your eye</source>
        <translation>Avant d’enregistrer votre œil</translation>
    </message>
</context>
<context>
    <name>EyePage</name>
    <message>
        <source>And once more</source>
        <translation>Encore une fois</translation>
    </message>
    <message>
        <source>Look into the scanner</source>
        <translation>Regardez dans le lecteur</translation>
    </message>
    <message>
        <source>Back</source>
        <translation>Précédent</translation>
    </message>
    <message>
        <source>Use my PIN</source>
        <translation>Utiliser mon code</translation>
    </message>
    <message>
        <source>Use my card</source>
        <translation>Utiliser ma carte</translation>
    </message>
    <message>
        <source>The picture is blurred. Hold still, and look at the light.</source>
        <translation>L’image est floue. Ne bougez pas et regardez la lumière.</translation>
    </message>
    <message>
        <source>The picture is too dark. Open your eye wide, and come closer.</source>
        <translation>L’image est trop sombre. Ouvrez grand l’œil et approchez-vous.</translation>
    </message>
    <message>
        <source>The picture is too bright. Take off your glasses, if you wear any.</source>
        <translation>L’image est trop claire. Retirez vos lunettes, si vous en portez.</translation>
    </message>
    <message>
        <source>That was good. Look away, then look in again with the same eye.</source>
        <translation>C’est bien. Détournez le regard, puis regardez à nouveau du même œil.</translation>
    </message>
    <message>
        <source>No eye is in view. Come close, and look at the light.</source>
        <translation>Aucun œil n’est visible. Approchez-vous et regardez la lumière.</translation>
    </message>
    <message>
        <source>Come close, and look at the light.</source>
        <translation>Approchez-vous et regardez la lumière.</translation>
    </message>
</context>
<context>
    <name>FindPage</name>
    <message>
        <source>Books found</source>
        <translation>Livres trouvés</translation>
    </message>
    <message>
        <source>Search</source>
        <translation>Chercher</translation>
    </message>
    <message>
        <source>By author</source>
        <translation>Par auteur</translation>
    </message>
    <message>
        <source>By subject</source>
        <translation>Par sujet</translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation>Chercher un livre</translation>
    </message>
    <message>
        <source>Suggest a purchase</source>
        <translation>Suggérer un achat</translation>
    </message>
    <message>
        <source>A title, an author or a subject</source>
        <translation>Un titre, un auteur ou un sujet</translation>
    </message>
    <message>
        <source>Type a few letters, and books will appear here.</source>
        <translation>Tapez quelques lettres, et les livres apparaîtront ici.</translation>
    </message>
    <message>
        <source>How the author’s name begins</source>
        <translation>Le début du nom de l’auteur</translation>
    </message>
    <message>
        <source>A subject, or choose from the list</source>
        <translation>Un sujet, ou choisissez dans la liste</translation>
    </message>
    <message>
        <source>Nothing found. Check the spelling, or try fewer words.</source>
        <translation>Aucun résultat. Vérifiez l’orthographe ou essayez moins de mots.</translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) found</source>
        <translation>
            <numerusform>%n livre trouvé</numerusform>
            <numerusform>%n livres trouvés</numerusform>
        </translation>
    </message>
    <message>
        <source>Many books found. Type more to narrow them down.</source>
        <translation>Trop de résultats. Précisez.</translation>
    </message>
</context>
<context>
    <name>FooterBar</name>
    <message>
        <source>Speech</source>
        <translation>Voix</translation>
    </message>
    <message>
        <source>Speak titles</source>
        <translation>Lire les titres</translation>
    </message>
    <message>
        <source>Accessibility</source>
        <translation>Accessibilité</translation>
    </message>
</context>
<context>
    <name>HeaderBar</name>
    <message>
        <source>Library self-service</source>
        <translation>Borne de la bibliothèque</translation>
    </message>
    <message>
        <source>Scanner unplugged</source>
        <extracomment>How long staff hold the logo down. What is wrong with the kiosk, in the words that it shows.</extracomment>
        <translation>Lecteur débranché</translation>
    </message>
    <message>
        <source>Please ask at the desk</source>
        <translation>Adressez-vous à l’accueil</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>Un instant…</translation>
    </message>
    <message>
        <source>Signed in</source>
        <translation>Session ouverte</translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) on loan</source>
        <translation>
            <numerusform>%n livre emprunté</numerusform>
            <numerusform>%n livres empruntés</numerusform>
        </translation>
    </message>
    <message>
        <source>{} of {} on loan</source>
        <translation>Prêts&#xa0;: {} sur {}</translation>
    </message>
    <message>
        <source>Offline · returns are saved</source>
        <translation>Hors ligne · retours enregistrés</translation>
    </message>
    <message>
        <source>Offline · all scans are saved</source>
        <translation>Hors ligne · tout est enregistré</translation>
    </message>
    <message numerus="yes">
        <source>Offline %n min · scans saved</source>
        <translation>
            <numerusform>Hors ligne %n min · tout est enregistré</numerusform>
            <numerusform>Hors ligne %n min · tout est enregistré</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Offline %n hour(s) · scans saved</source>
        <translation>
            <numerusform>Hors ligne %n h · tout est enregistré</numerusform>
            <numerusform>Hors ligne %n h · tout est enregistré</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Offline %n day(s) · scans saved</source>
        <translation>
            <numerusform>Hors ligne %n jour · tout est enregistré</numerusform>
            <numerusform>Hors ligne %n jours · tout est enregistré</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>HintWords</name>
    <message>
        <source>Done</source>
        <translation>Terminé</translation>
    </message>
    <message>
        <source>Try again</source>
        <translation>Réessayez</translation>
    </message>
    <message>
        <source>Not borrowed</source>
        <translation>Non emprunté</translation>
    </message>
    <message>
        <source>That book is not borrowed yet.</source>
        <translation>Ce livre n’est pas encore emprunté.</translation>
    </message>
    <message>
        <source>Enter your PIN first, then scan it again.</source>
        <translation>Saisissez d’abord votre code, puis scannez-le à nouveau.</translation>
    </message>
    <message>
        <source>That’s your card</source>
        <translation>C’est votre carte</translation>
    </message>
    <message>
        <source>You are already signed in.</source>
        <translation>Votre session est déjà ouverte.</translation>
    </message>
    <message>
        <source>Scan a book, or tap Finish to leave.</source>
        <translation>Scannez un livre, ou touchez Terminer pour partir.</translation>
    </message>
    <message>
        <source>That PIN is too short.</source>
        <translation>Ce code est trop court.</translation>
    </message>
    <message>
        <source>Choose one of 4 to 12 digits.</source>
        <translation>Choisissez-en un de 4 à 12 chiffres.</translation>
    </message>
    <message>
        <source>Those two did not match.</source>
        <translation>Les deux ne correspondent pas.</translation>
    </message>
    <message>
        <source>Choose your new PIN again.</source>
        <translation>Choisissez à nouveau votre code.</translation>
    </message>
    <message>
        <source>It needs a title.</source>
        <translation>Il faut un titre.</translation>
    </message>
    <message>
        <source>Type it, then send.</source>
        <translation>Tapez-le, puis envoyez.</translation>
    </message>
    <message>
        <source>Scan it again</source>
        <translation>Scannez à nouveau</translation>
    </message>
    <message>
        <source>Nothing is borrowed yet.</source>
        <translation>Rien n’est encore emprunté.</translation>
    </message>
    <message>
        <source>Now that you are signed in, scan each book that you want.</source>
        <translation>Votre session est ouverte&#xa0;: scannez chaque livre que vous voulez.</translation>
    </message>
    <message>
        <source>Your ID is linked.</source>
        <translation>Votre pièce d’identité est associée.</translation>
    </message>
    <message>
        <source>Your ID is no longer linked.</source>
        <translation>Votre pièce d’identité n’est plus associée.</translation>
    </message>
    <message>
        <source>Your eye is enrolled.</source>
        <translation>Votre œil est enregistré.</translation>
    </message>
    <message>
        <source>Your eye pattern is erased.</source>
        <translation>L’empreinte de votre œil est effacée.</translation>
    </message>
    <message>
        <source>Your PIN is changed.</source>
        <translation>Votre code a été modifié.</translation>
    </message>
    <message>
        <source>Your hold is cancelled.</source>
        <translation>Votre réservation est annulée.</translation>
    </message>
    <message>
        <source>Thank you. The library has your suggestion.</source>
        <translation>Merci. La bibliothèque a reçu votre suggestion.</translation>
    </message>
    <message>
        <source>Your suggestion is withdrawn.</source>
        <translation>Votre suggestion est annulée.</translation>
    </message>
    <message>
        <source>Your history will be kept from now on.</source>
        <translation>Votre historique sera désormais conservé.</translation>
    </message>
    <message>
        <source>Your history is erased, and no more will be kept.</source>
        <translation>Votre historique est effacé et ne sera plus conservé.</translation>
    </message>
</context>
<context>
    <name>Illustration</name>
    <message>
        <source>A library card under the scanner</source>
        <extracomment>Empty room that grows. A widget or a layout, alone or with its share of the room; a space in pixels; or STRETCH.</extracomment>
        <translation>Une carte sous le lecteur</translation>
    </message>
    <message>
        <source>An ID under the scanner</source>
        <translation>Une pièce d’identité sous le lecteur</translation>
    </message>
    <message>
        <source>A book’s label under the scanner</source>
        <translation>L’étiquette d’un livre sous le lecteur</translation>
    </message>
    <message>
        <source>A book under the scanner, and then on the trolley</source>
        <translation>Un livre sous le lecteur, puis sur le chariot</translation>
    </message>
    <message>
        <source>The library’s label, and not the ISBN</source>
        <translation>L’étiquette de la bibliothèque, pas l’ISBN</translation>
    </message>
    <message>
        <source>A kiosk that is paused</source>
        <translation>Une borne en pause</translation>
    </message>
</context>
<context>
    <name>Keyboard</name>
    <message>
        <source>Clear</source>
        <extracomment>A search ignores accents, so only letters that count as their own have keys. These two layouts, with Shift, have all of ASCII. The keys that change the keyboard itself and type nothing.</extracomment>
        <translation>Tout effacer</translation>
    </message>
    <message>
        <source>Space</source>
        <translation>Espace</translation>
    </message>
    <message>
        <source>Erase</source>
        <translation>Effacer</translation>
    </message>
</context>
<context>
    <name>KioskPage</name>
    <message>
        <source>Cancel</source>
        <extracomment>What Escape presses: the first of these that shows. Where the focus ring starts. Otherwise, at the first control.</extracomment>
        <translation>Annuler</translation>
    </message>
    <message>
        <source>Back</source>
        <translation>Précédent</translation>
    </message>
    <message>
        <source>Finish</source>
        <translation>Terminer</translation>
    </message>
</context>
<context>
    <name>LinkIdPage</name>
    <message>
        <source>On a driving licence, it is on the back. We keep only a scrambled form of its number, and nothing else on it.</source>
        <translation>Sur un permis de conduire, il est au dos. Nous ne gardons que son numéro sous forme codée, et rien d’autre.</translation>
    </message>
    <message>
        <source>Scan your ID’s barcode</source>
        <translation>Scannez votre pièce d’identité</translation>
    </message>
</context>
<context>
    <name>Narrator</name>
    <message>
        <source>Speech is off.</source>
        <extracomment>What a slow answer is added to, so that it does not cut off the page&apos;s own words.</extracomment>
        <translation>La voix est coupée.</translation>
    </message>
    <message>
        <source>Signed in</source>
        <translation>Session ouverte</translation>
    </message>
    <message>
        <source>Speech is on.</source>
        <translation>La voix est activée.</translation>
    </message>
    <message>
        <source>Left and right arrows move between buttons. Up and down move through a list. Enter chooses, and Escape goes back. F1 reads the screen again.</source>
        <translation>Les flèches gauche et droite passent d’un bouton à l’autre. Haut et bas parcourent une liste. Entrée choisit et Échap revient en arrière. F1 relit l’écran.</translation>
    </message>
    <message>
        <source>Titles and names are not spoken. To hear them, choose Speak titles, or press F2.</source>
        <translation>Les titres et les noms ne sont pas lus. Pour les entendre, choisissez Lire les titres ou appuyez sur F2.</translation>
    </message>
    <message>
        <source>The keypad is like a telephone’s, and no digit is spoken. Each digit starts from the middle key: move with the arrows, then press Enter. OK is at the bottom right.</source>
        <translation>Le clavier est celui d’un téléphone, et aucun chiffre n’est prononcé. Chaque chiffre part de la touche du milieu&#xa0;: déplacez-vous avec les flèches, puis appuyez sur Entrée. OK est en bas à droite.</translation>
    </message>
    <message>
        <source>Down leads to a keyboard, and up leads out of it.</source>
        <translation>La flèche du bas mène à un clavier, et celle du haut en sort.</translation>
    </message>
    <message>
        <source>Buttons: {}.</source>
        <translation>Boutons&#xa0;: {}.</translation>
    </message>
    <message>
        <source>Line {} of {}.</source>
        <translation>Ligne {} sur {}.</translation>
    </message>
    <message>
        <source>Enter: {}.</source>
        <translation>Entrée&#xa0;: {}.</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>Ouvrir</translation>
    </message>
    <message>
        <source>Digit key</source>
        <translation>Touche de chiffre</translation>
    </message>
    <message>
        <source>Selected.</source>
        <translation>Sélectionné.</translation>
    </message>
    <message>
        <source>Not selected.</source>
        <translation>Non sélectionné.</translation>
    </message>
    <message numerus="yes">
        <source>%n letter(s) typed</source>
        <translation>
            <numerusform>%n lettre saisie</numerusform>
            <numerusform>%n lettres saisies</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>NewsPage</name>
    <message>
        <source>News from the library</source>
        <translation>Actualités de la bibliothèque</translation>
    </message>
    <message>
        <source>There is no news just now.</source>
        <translation>Pas d’actualités pour le moment.</translation>
    </message>
</context>
<context>
    <name>OptionsPage</name>
    <message>
        <source>Sign in faster next time</source>
        <translation>S’identifier plus vite la prochaine fois</translation>
    </message>
    <message>
        <source>Link an ID</source>
        <translation>Associer une pièce d’identité</translation>
    </message>
    <message>
        <source>Unlink my ID</source>
        <translation>Dissocier ma pièce d’identité</translation>
    </message>
    <message>
        <source>Enrol my eye</source>
        <translation>Enregistrer mon œil</translation>
    </message>
    <message>
        <source>Erase my eye pattern</source>
        <translation>Effacer l’empreinte rétinienne</translation>
    </message>
    <message>
        <source>With an ID</source>
        <translation>Avec une pièce d’identité</translation>
    </message>
    <message>
        <source>With your eye</source>
        <translation>Avec votre œil</translation>
    </message>
    <message>
        <source>Your ID is linked. Scan it in place of your card, then enter your PIN.</source>
        <translation>Votre pièce d’identité est associée. Scannez-la à la place de votre carte, puis saisissez votre code.</translation>
    </message>
    <message>
        <source>Scan a driving licence, or a campus or staff card, in place of your card.</source>
        <translation>Scannez un permis de conduire, une carte d’étudiant ou un badge à la place de votre carte.</translation>
    </message>
    <message>
        <source>Your eye is enrolled. Your card and PIN still work too.</source>
        <translation>Votre œil est enregistré. Votre carte et votre code fonctionnent toujours.</translation>
    </message>
    <message>
        <source>Look into the eye scanner to sign in. Enrolling takes half a minute.</source>
        <translation>Regardez dans le lecteur pour vous identifier. L’enregistrement prend trente secondes.</translation>
    </message>
</context>
<context>
    <name>OutOfServicePage</name>
    <message>
        <source>Out of service</source>
        <translation>Hors service</translation>
    </message>
    <message>
        <source>Sorry! Please borrow and return at the desk for now.</source>
        <translation>Désolé&#xa0;! Pour le moment, empruntez et rendez à l’accueil.</translation>
    </message>
    <message>
        <source>For staff: {}</source>
        <translation>Pour le personnel&#xa0;: {}</translation>
    </message>
</context>
<context>
    <name>PinDots</name>
    <message numerus="yes">
        <source>%n digit(s) entered</source>
        <translation>
            <numerusform>%n chiffre saisi</numerusform>
            <numerusform>%n chiffres saisis</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>PinPage</name>
    <message>
        <source>Use my eye</source>
        <translation>Identification oculaire</translation>
    </message>
    <message>
        <source>Enter your PIN</source>
        <translation>Saisissez votre code secret</translation>
    </message>
    <message>
        <source>Type it on the keypad, then tap OK.</source>
        <translation>Tapez-le sur le clavier, puis touchez OK.</translation>
    </message>
    <message>
        <source>Once more, to confirm that this eye is yours.</source>
        <translation>Encore une fois, pour confirmer que cet œil est le vôtre.</translation>
    </message>
    <message>
        <source>Enter your current PIN</source>
        <translation>Saisissez votre code actuel</translation>
    </message>
    <message>
        <source>Choose a new PIN</source>
        <translation>Choisissez un nouveau code</translation>
    </message>
    <message>
        <source>It needs 4 to 12 digits. Then tap OK.</source>
        <translation>De 4 à 12 chiffres. Touchez ensuite OK.</translation>
    </message>
    <message>
        <source>Enter your new PIN again</source>
        <translation>Répétez le nouveau code</translation>
    </message>
    <message>
        <source>Erase</source>
        <extracomment>The middle of the pad. A listener counts from it, since no digit is ever spoken.</extracomment>
        <translation>Effacer</translation>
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
        <translation>Ce que voit la caméra</translation>
    </message>
    <message>
        <source>The eye scanner is not working</source>
        <translation>Le lecteur rétinien est en panne</translation>
    </message>
    <message>
        <source>The camera is not working</source>
        <translation>La caméra est en panne</translation>
    </message>
    <message>
        <source>Hold the barcode in the frame</source>
        <translation>Placez le code-barres dans le cadre</translation>
    </message>
</context>
<context>
    <name>PromptPage</name>
    <message>
        <source>Borrow</source>
        <translation>Emprunter</translation>
    </message>
    <message>
        <source>With your card</source>
        <translation>Avec votre carte</translation>
    </message>
    <message>
        <source>Return</source>
        <translation>Rendre</translation>
    </message>
    <message>
        <source>No card needed</source>
        <translation>Sans carte</translation>
    </message>
</context>
<context>
    <name>Receipt</name>
    <message>
        <source>Your receipt</source>
        <translation>Votre reçu</translation>
    </message>
    <message>
        <source>Library card</source>
        <translation>Carte</translation>
    </message>
    <message>
        <source>Borrowed</source>
        <translation>Emprunté</translation>
    </message>
    <message>
        <source>Renewed</source>
        <translation>Prolongé</translation>
    </message>
    <message>
        <source>Returned</source>
        <translation>Rendu</translation>
    </message>
    <message>
        <source>Holds placed</source>
        <translation>Réservations</translation>
    </message>
    <message>
        <source>Not completed</source>
        <translation>Non effectué</translation>
    </message>
    <message>
        <source>Please ask at the desk before you leave.</source>
        <translation>Passez à l’accueil avant de partir.</translation>
    </message>
    <message>
        <source>The kiosk was offline. Your account will show this visit once it reconnects.</source>
        <translation>La borne était hors ligne. Cette visite figurera sur votre compte dès sa reconnexion.</translation>
    </message>
    <message>
        <source>Thank you</source>
        <translation>Merci</translation>
    </message>
    <message>
        <source>ON HOLD</source>
        <extracomment>The heading of a slip for a book that somebody is waiting for.</extracomment>
        <translation>RÉSERVÉ</translation>
    </message>
    <message>
        <source>SEND TO</source>
        <extracomment>The heading of a slip, above the name of a department or branch.</extracomment>
        <translation>ENVOYER À</translation>
    </message>
    <message>
        <source>FOR STAFF</source>
        <translation>POUR LE PERSONNEL</translation>
    </message>
    <message>
        <source>Collect by</source>
        <extracomment>A date follows, on the next line.</extracomment>
        <translation>À retirer jusqu’au</translation>
    </message>
    <message>
        <source>Barcode</source>
        <translation>Code-barres</translation>
    </message>
    <message>
        <source>Call number</source>
        <translation>Cote</translation>
    </message>
    <message>
        <source>Shelf</source>
        <translation>Rayon</translation>
    </message>
    <message>
        <source>Reference</source>
        <translation>Référence</translation>
    </message>
    <message>
        <source>Fines</source>
        <translation>Amendes</translation>
    </message>
    <message>
        <source>Paid</source>
        <translation>Payé</translation>
    </message>
    <message>
        <source>Waived</source>
        <translation>Annulé</translation>
    </message>
    <message>
        <source>Still to pay</source>
        <translation>Reste à payer</translation>
    </message>
</context>
<context>
    <name>RefusalWords</name>
    <message>
        <source>This kiosk can’t do that.</source>
        <translation>Cette borne ne peut pas faire cela.</translation>
    </message>
    <message>
        <source>Please ask at the desk.</source>
        <translation>Adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>scan the library’s label</source>
        <translation>scannez l’étiquette de la bibliothèque</translation>
    </message>
    <message>
        <source>stays in the library</source>
        <translation>à consulter sur place</translation>
    </message>
    <message>
        <source>on loan to someone else</source>
        <translation>prêté à quelqu’un d’autre</translation>
    </message>
    <message>
        <source>held for another reader</source>
        <translation>réservé pour un autre usager</translation>
    </message>
    <message>
        <source>a second copy</source>
        <translation>un deuxième exemplaire</translation>
    </message>
    <message>
        <source>over the loan limit</source>
        <translation>limite de prêts atteinte</translation>
    </message>
    <message>
        <source>someone is waiting for it</source>
        <translation>quelqu’un l’attend</translation>
    </message>
    <message>
        <source>too late to renew</source>
        <translation>trop tard pour prolonger</translation>
    </message>
    <message>
        <source>no renewals left</source>
        <translation>plus de prolongation possible</translation>
    </message>
    <message>
        <source>the date would be no later</source>
        <translation>la date de retour resterait la même</translation>
    </message>
    <message>
        <source>it has a fee</source>
        <translation>il est payant</translation>
    </message>
    <message>
        <source>it may not be recorded</source>
        <translation>peut-être non enregistré</translation>
    </message>
    <message>
        <source>ask at the desk</source>
        <translation>adressez-vous à l’accueil</translation>
    </message>
    <message>
        <source>A book is overdue.</source>
        <translation>Un livre est en retard.</translation>
    </message>
    <message>
        <source>Return it to borrow again.</source>
        <translation>Rendez-le pour emprunter à nouveau.</translation>
    </message>
    <message>
        <source>A book was kept far too long.</source>
        <translation>Un livre a été gardé bien trop longtemps.</translation>
    </message>
    <message>
        <source>All your books must come back, and all fines be paid.</source>
        <translation>Tous vos livres doivent être rendus et toutes les amendes payées.</translation>
    </message>
    <message>
        <source>A book was late.</source>
        <translation>Un livre a été rendu en retard.</translation>
    </message>
    <message>
        <source>Borrowing is suspended through {}.</source>
        <translation>Le prêt est suspendu jusqu’au {} inclus.</translation>
    </message>
    <message>
        <source>You owe {}.</source>
        <translation>Vous devez {}.</translation>
    </message>
    <message>
        <source>Pay at the desk to borrow again.</source>
        <translation>Payez à l’accueil pour emprunter à nouveau.</translation>
    </message>
    <message>
        <source>There is a fine to pay.</source>
        <translation>Il y a une amende à payer.</translation>
    </message>
    <message>
        <source>The library has paused your card.</source>
        <translation>La bibliothèque a suspendu votre carte.</translation>
    </message>
    <message>
        <source>We don’t know that barcode.</source>
        <translation>Ce code-barres nous est inconnu.</translation>
    </message>
    <message>
        <source>Scan your library card again. If it still fails, ask at the desk.</source>
        <translation>Scannez à nouveau votre carte. Si cela échoue encore, adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>This card was reported lost.</source>
        <translation>Cette carte a été déclarée perdue.</translation>
    </message>
    <message>
        <source>It no longer works. The desk will give you a new one.</source>
        <translation>Elle ne fonctionne plus. L’accueil vous en donnera une nouvelle.</translation>
    </message>
    <message>
        <source>That PIN is not right.</source>
        <translation>Ce code est incorrect.</translation>
    </message>
    <message>
        <source>Too many wrong PINs.</source>
        <translation>Trop de codes incorrects.</translation>
    </message>
    <message>
        <source>This card is locked for a while. The desk can unlock it now.</source>
        <translation>La carte est bloquée un moment. L’accueil peut la débloquer tout de suite.</translation>
    </message>
    <message>
        <source>Your membership has ended.</source>
        <translation>Votre inscription a expiré.</translation>
    </message>
    <message>
        <source>You can renew it at the desk.</source>
        <translation>Vous pouvez la renouveler à l’accueil.</translation>
    </message>
    <message>
        <source>You can’t borrow just now.</source>
        <translation>Vous ne pouvez pas emprunter pour le moment.</translation>
    </message>
    <message>
        <source>Someone has suggested it already.</source>
        <translation>Quelqu’un l’a déjà suggéré.</translation>
    </message>
    <message>
        <source>The library will consider it. Thank you.</source>
        <translation>La bibliothèque l’étudiera. Merci.</translation>
    </message>
    <message>
        <source>Please return it by its due date.</source>
        <translation>Merci de le rendre à la date prévue.</translation>
    </message>
    <message>
        <source>Someone is waiting for it.</source>
        <translation>Quelqu’un l’attend.</translation>
    </message>
    <message>
        <source>It has no renewals left.</source>
        <translation>Il ne peut plus être prolongé.</translation>
    </message>
    <message>
        <source>It is too late to renew it.</source>
        <translation>Il est trop tard pour le prolonger.</translation>
    </message>
    <message>
        <source>Please return it soon.</source>
        <translation>Merci de le rendre rapidement.</translation>
    </message>
    <message>
        <source>Renewing would not give you any longer.</source>
        <translation>Prolonger ne vous donnerait pas plus de temps.</translation>
    </message>
    <message>
        <source>It is not on loan to you.</source>
        <translation>Il ne vous est pas prêté.</translation>
    </message>
    <message>
        <source>There is nothing to renew.</source>
        <translation>Il n’y a rien à prolonger.</translation>
    </message>
    <message>
        <source>A copy is on the shelf.</source>
        <translation>Un exemplaire est en rayon.</translation>
    </message>
    <message>
        <source>Fetch it, and borrow it here.</source>
        <translation>Allez le chercher, puis empruntez-le ici.</translation>
    </message>
    <message>
        <source>You are in the queue already.</source>
        <translation>Vous êtes déjà dans la liste d’attente.</translation>
    </message>
    <message>
        <source>Your holds are in My account.</source>
        <translation>Vos réservations sont dans Mon compte.</translation>
    </message>
    <message>
        <source>The queue for this copy is full.</source>
        <translation>La liste d’attente de cet exemplaire est pleine.</translation>
    </message>
    <message>
        <source>Try another copy, or ask at the desk.</source>
        <translation>Essayez un autre exemplaire, ou adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>You have it on loan.</source>
        <translation>Vous l’avez déjà emprunté.</translation>
    </message>
    <message>
        <source>You can renew it in My account.</source>
        <translation>Vous pouvez le prolonger dans Mon compte.</translation>
    </message>
    <message>
        <source>No copy can be lent just now.</source>
        <translation>Aucun exemplaire ne peut être prêté pour le moment.</translation>
    </message>
    <message>
        <source>This kiosk is offline.</source>
        <translation>Cette borne est hors ligne.</translation>
    </message>
    <message>
        <source>Try again later, or ask at the desk.</source>
        <translation>Réessayez plus tard, ou adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>That is the publisher’s barcode.</source>
        <translation>C’est le code-barres de l’éditeur.</translation>
    </message>
    <message>
        <source>Scan the library’s own label. Look inside the cover too.</source>
        <translation>Scannez l’étiquette de la bibliothèque. Regardez aussi à l’intérieur.</translation>
    </message>
    <message>
        <source>Scan the library’s label again. If it still fails, ask at the desk.</source>
        <translation>Scannez à nouveau l’étiquette. Si cela échoue encore, adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>This book stays in the library.</source>
        <translation>Ce livre reste à la bibliothèque.</translation>
    </message>
    <message>
        <source>You are welcome to read it here.</source>
        <translation>Vous pouvez le lire sur place.</translation>
    </message>
    <message>
        <source>It is on loan to someone else.</source>
        <translation>Il est prêté à quelqu’un d’autre.</translation>
    </message>
    <message>
        <source>If you found it on a shelf, tap Return and scan it, then borrow it.</source>
        <translation>S’il était en rayon, touchez Rendre et scannez-le, puis empruntez-le.</translation>
    </message>
    <message>
        <source>It is held for another reader.</source>
        <translation>Il est réservé pour un autre usager.</translation>
    </message>
    <message>
        <source>Please put it in the staff bin.</source>
        <translation>Mettez-le dans le bac du personnel.</translation>
    </message>
    <message>
        <source>This book is not ready to lend.</source>
        <translation>Ce livre ne peut pas encore être prêté.</translation>
    </message>
    <message>
        <source>Please take it to the desk.</source>
        <translation>Apportez-le à l’accueil.</translation>
    </message>
    <message>
        <source>You have another copy of it.</source>
        <translation>Vous en avez déjà un exemplaire.</translation>
    </message>
    <message>
        <source>Leave this one here, or return your other copy first.</source>
        <translation>Laissez celui-ci, ou rendez d’abord l’autre.</translation>
    </message>
    <message>
        <source>You have reached your limit of {}.</source>
        <translation>Vous avez atteint votre limite de {}.</translation>
    </message>
    <message>
        <source>You have reached your limit.</source>
        <translation>Vous avez atteint votre limite.</translation>
    </message>
    <message>
        <source>Return a book to borrow this one, or ask at the desk.</source>
        <translation>Rendez un livre pour emprunter celui-ci, ou adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>It has a fee, which you have not accepted.</source>
        <translation>Il est payant, et vous n’avez pas accepté.</translation>
    </message>
    <message>
        <source>Try again if you change your mind.</source>
        <translation>Réessayez si vous changez d’avis.</translation>
    </message>
    <message>
        <source>The library’s system refused.</source>
        <translation>Le système de la bibliothèque a refusé.</translation>
    </message>
    <message>
        <source>We can’t tell whether that went through.</source>
        <translation>Nous ne savons pas si cela a abouti.</translation>
    </message>
    <message>
        <source>Please take the book to the desk before you leave.</source>
        <translation>Apportez le livre à l’accueil avant de partir.</translation>
    </message>
    <message>
        <source>The library’s clock needs checking.</source>
        <translation>L’horloge de la bibliothèque est à vérifier.</translation>
    </message>
    <message>
        <source>This kiosk is offline, and can’t do that now.</source>
        <translation>Hors ligne, cette borne ne peut pas le faire.</translation>
    </message>
    <message>
        <source>Please ask at the desk. To return a book, tap Return.</source>
        <translation>Adressez-vous à l’accueil. Pour rendre un livre, touchez Rendre.</translation>
    </message>
    <message>
        <source>Please use your card and PIN.</source>
        <translation>Utilisez votre carte et votre code.</translation>
    </message>
    <message>
        <source>You have been signed out.</source>
        <translation>Votre session a été fermée.</translation>
    </message>
    <message>
        <source>Your account was changed. Sign in again, or ask at the desk.</source>
        <translation>Votre compte a été modifié. Identifiez-vous à nouveau, ou demandez à l’accueil.</translation>
    </message>
    <message>
        <source>This kiosk is offline, and can’t check your PIN.</source>
        <translation>Hors ligne, cette borne ne peut pas vérifier votre code.</translation>
    </message>
    <message>
        <source>Too many wrong PINs at this kiosk.</source>
        <translation>Trop de codes erronés sur cette borne.</translation>
    </message>
    <message>
        <source>Your card is not locked. Wait half a minute, then try again.</source>
        <translation>Votre carte n’est pas bloquée. Patientez trente secondes, puis réessayez.</translation>
    </message>
    <message>
        <source>We didn’t recognise you.</source>
        <translation>Nous n’avons pas pu vous reconnaître.</translation>
    </message>
    <message>
        <source>Try again, or use your card and PIN.</source>
        <translation>Réessayez, ou utilisez votre carte et votre code.</translation>
    </message>
    <message>
        <source>Too many tries.</source>
        <translation>Trop d’essais.</translation>
    </message>
    <message>
        <source>Wait a little, or use your card and PIN.</source>
        <translation>Patientez un peu, ou utilisez votre carte et votre code.</translation>
    </message>
    <message>
        <source>That isn’t possible just now.</source>
        <translation>Ce n’est pas possible pour le moment.</translation>
    </message>
    <message>
        <source>Those two did not match.</source>
        <translation>Les deux ne correspondent pas.</translation>
    </message>
    <message>
        <source>Start again, with the same eye both times.</source>
        <translation>Recommencez, avec le même œil les deux fois.</translation>
    </message>
    <message>
        <source>We can’t enrol this eye.</source>
        <translation>Impossible d’enregistrer cet œil.</translation>
    </message>
    <message>
        <source>Try your other eye, or ask at the desk.</source>
        <translation>Essayez l’autre œil, ou adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>That ID is not linked to a card.</source>
        <translation>Cette pièce d’identité n’est associée à aucune carte.</translation>
    </message>
    <message>
        <source>Sign in with your card, and you can link it.</source>
        <translation>Identifiez-vous avec votre carte pour l’associer.</translation>
    </message>
    <message>
        <source>That is not an ID’s barcode.</source>
        <translation>Ce n’est pas une pièce d’identité.</translation>
    </message>
    <message>
        <source>Scan a driving licence, or a campus or staff card.</source>
        <translation>Scannez un permis de conduire, une carte d’étudiant ou un badge.</translation>
    </message>
    <message>
        <source>That ID can’t be linked.</source>
        <translation>Cette pièce d’identité ne peut pas être associée.</translation>
    </message>
    <message>
        <source>You have one more try before the card is locked.</source>
        <translation>Il vous reste un essai avant le blocage de la carte.</translation>
    </message>
    <message>
        <source>You have two more tries. The desk can reset your PIN.</source>
        <translation>Il vous reste deux essais. L’accueil peut réinitialiser votre code.</translation>
    </message>
    <message>
        <source>Try again. If you have none, or forgot it, ask at the desk.</source>
        <translation>Réessayez. Sans code, ou en cas d’oubli, adressez-vous à l’accueil.</translation>
    </message>
</context>
<context>
    <name>ResultWords</name>
    <message>
        <source>Tuck the printed slip inside it.</source>
        <translation>Glissez-y le ticket imprimé.</translation>
    </message>
    <message>
        <source>No scanner</source>
        <translation>Pas de lecteur</translation>
    </message>
    <message>
        <source>This kiosk can’t read barcodes now.</source>
        <translation>Cette borne ne peut pas lire les codes-barres pour le moment.</translation>
    </message>
    <message>
        <source>Please borrow and return at the desk.</source>
        <translation>Empruntez et rendez à l’accueil.</translation>
    </message>
    <message>
        <source>Unknown barcode</source>
        <translation>Code-barres inconnu</translation>
    </message>
    <message>
        <source>The publisher’s barcode (ISBN)</source>
        <translation>Le code-barres de l’éditeur (ISBN)</translation>
    </message>
    <message>
        <source>due {}</source>
        <translation>à rendre le {}</translation>
    </message>
    <message>
        <source>for the staff bin</source>
        <translation>pour le bac du personnel</translation>
    </message>
    <message>
        <source>A message from the library</source>
        <translation>Un message de la bibliothèque</translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) ready to collect</source>
        <translation>
            <numerusform>%n réservation à retirer</numerusform>
            <numerusform>%n réservations à retirer</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) overdue</source>
        <translation>
            <numerusform>%n livre en retard</numerusform>
            <numerusform>%n livres en retard</numerusform>
        </translation>
    </message>
    <message>
        <source>See My account.</source>
        <translation>Voir Mon compte.</translation>
    </message>
    <message>
        <source>Your book</source>
        <translation>Votre livre</translation>
    </message>
    <message numerus="yes">
        <source>Your %n book(s)</source>
        <translation>
            <numerusform>Votre livre</numerusform>
            <numerusform>Vos %n livres</numerusform>
        </translation>
    </message>
    <message>
        <source>Not borrowed or returned yet.</source>
        <translation>Pas encore emprunté ni rendu.</translation>
    </message>
    <message>
        <source>Not recorded</source>
        <translation>Non enregistré</translation>
    </message>
    <message>
        <source>Your last scan did not go through.</source>
        <translation>Votre dernière lecture n’a pas abouti.</translation>
    </message>
    <message>
        <source>Please take your books to the desk, so that they can be checked.</source>
        <translation>Apportez vos livres à l’accueil pour les faire vérifier.</translation>
    </message>
    <message numerus="yes">
        <source>%n borrowed</source>
        <translation>
            <numerusform>%n emprunté</numerusform>
            <numerusform>%n empruntés</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n renewed</source>
        <translation>
            <numerusform>%n prolongé</numerusform>
            <numerusform>%n prolongés</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n returned</source>
        <translation>
            <numerusform>%n rendu</numerusform>
            <numerusform>%n rendus</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) placed</source>
        <translation>
            <numerusform>%n réservation</numerusform>
            <numerusform>%n réservations</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n failed</source>
        <translation>
            <numerusform>%n échec</numerusform>
            <numerusform>%n échecs</numerusform>
        </translation>
    </message>
    <message>
        <source>Due {}</source>
        <translation>À rendre le {}</translation>
    </message>
    <message>
        <source>The desk has its due date.</source>
        <translation>L’accueil vous dira la date de retour.</translation>
    </message>
    <message>
        <source>Already yours</source>
        <translation>Déjà emprunté</translation>
    </message>
    <message>
        <source>Renewed</source>
        <translation>Prolongé</translation>
    </message>
    <message>
        <source>Borrowed</source>
        <translation>Emprunté</translation>
    </message>
    <message>
        <source>You are in the queue.</source>
        <translation>Vous êtes dans la liste d’attente.</translation>
    </message>
    <message>
        <source>You are number {} in the queue.</source>
        <translation>Vous êtes numéro {} dans la liste d’attente.</translation>
    </message>
    <message>
        <source>You are next in the queue.</source>
        <translation>Vous êtes en tête de la liste d’attente.</translation>
    </message>
    <message>
        <source>We will tell you when it is ready.</source>
        <translation>Nous vous préviendrons quand il sera prêt.</translation>
    </message>
    <message>
        <source>Hold placed</source>
        <translation>Réservé</translation>
    </message>
    <message>
        <source>Returned</source>
        <translation>Rendu</translation>
    </message>
    <message>
        <source>Please put it on the returns shelf.</source>
        <translation>Posez-le sur l’étagère des retours.</translation>
    </message>
    <message>
        <source>Already back</source>
        <translation>Déjà rendu</translation>
    </message>
    <message>
        <source>This book was not on loan, so all is well.</source>
        <translation>Ce livre n’était pas en prêt&#xa0;: tout va bien.</translation>
    </message>
    <message>
        <source>It was late, so {} was added to what you owe.</source>
        <translation>En raison du retard, {} s’ajoute à ce que vous devez.</translation>
    </message>
    <message>
        <source>Please put it in the staff bin.</source>
        <translation>Mettez-le dans le bac du personnel.</translation>
    </message>
    <message>
        <source>Someone is waiting for it.</source>
        <translation>Quelqu’un l’attend.</translation>
    </message>
    <message>
        <source>It belongs in another part of the library.</source>
        <translation>Il appartient à une autre section de la bibliothèque.</translation>
    </message>
    <message>
        <source>Staff need to look at it.</source>
        <translation>Le personnel doit l’examiner.</translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) renewed.</source>
        <translation>
            <numerusform>%n livre prolongé.</numerusform>
            <numerusform>%n livres prolongés.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) could not be renewed. The list says why.</source>
        <translation>
            <numerusform>%n livre n’a pas pu être prolongé. Le motif figure dans la liste.</numerusform>
            <numerusform>%n livres n’ont pas pu être prolongés. Le motif figure dans la liste.</numerusform>
        </translation>
    </message>
    <message>
        <source>Not renewed</source>
        <translation>Non prolongé</translation>
    </message>
    <message>
        <source>Please ask us</source>
        <translation>Venez nous voir</translation>
    </message>
    <message>
        <source>Not borrowed</source>
        <translation>Non emprunté</translation>
    </message>
    <message>
        <source>Not returned</source>
        <translation>Non rendu</translation>
    </message>
    <message>
        <source>No hold placed</source>
        <translation>Non réservé</translation>
    </message>
    <message>
        <source>Try again</source>
        <translation>Réessayez</translation>
    </message>
</context>
<context>
    <name>ReturnBooksPage</name>
    <message>
        <source>Borrow books</source>
        <translation>Emprunter des livres</translation>
    </message>
    <message>
        <source>Scan a book to return it</source>
        <translation>Scannez un livre à rendre</translation>
    </message>
    <message>
        <source>Scan your next return</source>
        <translation>Scannez le retour suivant</translation>
    </message>
</context>
<context>
    <name>SuggestPage</name>
    <message>
        <source>Suggest a purchase</source>
        <translation>Suggérer un achat</translation>
    </message>
    <message>
        <source>Send</source>
        <translation>Envoyer</translation>
    </message>
    <message>
        <source>Its title</source>
        <translation>Son titre</translation>
    </message>
    <message>
        <source>Its author, if you know</source>
        <translation>Son auteur, si vous le savez</translation>
    </message>
    <message>
        <source>Its ISBN is {}.</source>
        <translation>Son ISBN est {}.</translation>
    </message>
    <message>
        <source>Type its title. If you have a copy with you, scan its barcode too.</source>
        <translation>Tapez son titre. Si vous l’avez sur vous, scannez aussi son code-barres.</translation>
    </message>
</context>
<context>
    <name>SummaryPage</name>
    <message>
        <source>This visit</source>
        <translation>Cette visite</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>Terminé</translation>
    </message>
    <message>
        <source>Print receipt</source>
        <translation>Imprimer le reçu</translation>
    </message>
    <message>
        <source>E-mail receipt</source>
        <translation>Reçu par e-mail</translation>
    </message>
    <message>
        <source>Borrow</source>
        <translation>Emprunter</translation>
    </message>
    <message>
        <source>Return</source>
        <translation>Rendre</translation>
    </message>
    <message>
        <source>No receipt</source>
        <translation>Pas de reçu</translation>
    </message>
    <message>
        <source>No books were scanned.</source>
        <translation>Aucun livre n’a été scanné.</translation>
    </message>
</context>
<context>
    <name>SummaryWords</name>
    <message>
        <source>If a book has a cross beside it, take it to the desk.</source>
        <translation>Si un livre est marqué d’une croix, apportez-le à l’accueil.</translation>
    </message>
    <message>
        <source>Before you go</source>
        <translation>Avant de partir</translation>
    </message>
    <message numerus="yes">
        <source>%n scan(s) did not work</source>
        <translation>
            <numerusform>%n lecture a échoué</numerusform>
            <numerusform>%n lectures ont échoué</numerusform>
        </translation>
    </message>
    <message>
        <source>Check your books against the list.</source>
        <translation>Comparez vos livres à la liste.</translation>
    </message>
    <message>
        <source>Thank you. See you soon.</source>
        <translation>Merci. À bientôt.</translation>
    </message>
    <message>
        <source>All done</source>
        <translation>C’est terminé</translation>
    </message>
    <message>
        <source>Nothing was borrowed or returned</source>
        <translation>Rien n’a été emprunté ni rendu</translation>
    </message>
    <message>
        <source>Remember to take your card and your things.</source>
        <translation>N’oubliez pas votre carte et vos affaires.</translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) not renewed</source>
        <translation>
            <numerusform>%n livre non prolongé</numerusform>
            <numerusform>%n livres non prolongés</numerusform>
        </translation>
    </message>
    <message>
        <source>Printing your receipt…</source>
        <translation>Impression de votre reçu…</translation>
    </message>
    <message>
        <source>Please take your receipt.</source>
        <translation>Prenez votre reçu.</translation>
    </message>
    <message>
        <source>Your receipt is on its way by e-mail.</source>
        <translation>Votre reçu vous est envoyé par e-mail.</translation>
    </message>
    <message>
        <source>The e-mail could not be sent, but all is recorded.</source>
        <translation>L’e-mail n’a pas pu être envoyé, mais tout est enregistré.</translation>
    </message>
    <message>
        <source>The printer is not working. Shall we e-mail your receipt?</source>
        <translation>L’imprimante est en panne. Voulez-vous le reçu par e-mail&#xa0;?</translation>
    </message>
    <message>
        <source>The printer is not working, but all is recorded.</source>
        <translation>L’imprimante est en panne, mais tout est enregistré.</translation>
    </message>
    <message>
        <source>Would you like a receipt?</source>
        <translation>Voulez-vous un reçu&#xa0;?</translation>
    </message>
</context>
<context>
    <name>TimeoutWarning</name>
    <message>
        <source>Are you still there?</source>
        <translation>Êtes-vous toujours là&#xa0;?</translation>
    </message>
    <message>
        <source>I need more time</source>
        <translation>Il me faut plus de temps</translation>
    </message>
    <message>
        <source>Finish</source>
        <translation>Terminer</translation>
    </message>
    <message numerus="yes">
        <source>This visit will end in %n second(s).</source>
        <translation>
            <numerusform>Cette visite se terminera dans %n seconde.</numerusform>
            <numerusform>Cette visite se terminera dans %n secondes.</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>TitleDetailsPage</name>
    <message>
        <source>Copies</source>
        <translation>Exemplaires</translation>
    </message>
    <message>
        <source>Place a hold</source>
        <translation>Réserver</translation>
    </message>
</context>
<context>
    <name>WelcomePage</name>
    <message>
        <source>My account</source>
        <translation>Mon compte</translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation>Chercher un livre</translation>
    </message>
    <message>
        <source>Sign in with your eye</source>
        <translation>Identification oculaire</translation>
    </message>
    <message>
        <source>Scan your card to begin</source>
        <translation>Scannez votre carte pour commencer</translation>
    </message>
    <message>
        <source>Welcome! Hold your library card’s barcode under the scanner.</source>
        <translation>Bienvenue&#xa0;! Placez le code-barres de votre carte sous le lecteur.</translation>
    </message>
    <message>
        <source>Returns only for now</source>
        <translation>Retours seulement pour le moment</translation>
    </message>
    <message>
        <source>The library’s clock needs checking. To borrow, please ask at the desk.</source>
        <translation>L’horloge de la bibliothèque est à vérifier. Pour emprunter, adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>To borrow, please go to the desk.</source>
        <translation>Pour emprunter, rendez-vous à l’accueil.</translation>
    </message>
</context>
<context>
    <name>_ScanningPage</name>
    <message>
        <source>This visit</source>
        <translation>Cette visite</translation>
    </message>
    <message>
        <source>Join the queue for it</source>
        <translation>Le réserver</translation>
    </message>
    <message>
        <source>Sign in faster next time</source>
        <translation>S’identifier plus vite la prochaine fois</translation>
    </message>
    <message>
        <source>My account</source>
        <translation>Mon compte</translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation>Chercher un livre</translation>
    </message>
    <message>
        <source>To return, tap Return books</source>
        <translation>Pour rendre, touchez Rendre des livres</translation>
    </message>
    <message>
        <source>Each book will appear here as you scan it.</source>
        <translation>Chaque livre scanné apparaîtra ici.</translation>
    </message>
</context>
</TS>
