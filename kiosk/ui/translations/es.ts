<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="es" sourcelanguage="en">
<context>
    <name>AccountLines</name>
    <message>
        <source>Your membership has ended.</source>
        <translation>Su carné ha caducado.</translation>
    </message>
    <message>
        <source>You can renew it at the desk.</source>
        <translation>Puede renovarlo en el mostrador.</translation>
    </message>
    <message>
        <source>You can’t borrow just now.</source>
        <translation>Ahora no puede llevarse libros.</translation>
    </message>
    <message>
        <source>Due {}</source>
        <translation>Devolver el {}</translation>
    </message>
    <message>
        <source>On loan</source>
        <translation>En préstamo</translation>
    </message>
    <message>
        <source>Overdue · was due {}</source>
        <translation>Con retraso · venció el {}</translation>
    </message>
    <message>
        <source>Overdue</source>
        <translation>Con retraso</translation>
    </message>
    <message>
        <source>Not renewed</source>
        <translation>No renovado</translation>
    </message>
    <message>
        <source>Renew</source>
        <translation>Renovar</translation>
    </message>
    <message>
        <source>Ready to collect</source>
        <translation>Listas para recoger</translation>
    </message>
    <message>
        <source>Still waiting</source>
        <translation>Aún en espera</translation>
    </message>
    <message>
        <source>Ready on the hold shelf.</source>
        <translation>Le espera en el estante de reservas.</translation>
    </message>
    <message>
        <source>Collect it by {}.</source>
        <translation>Recójalo a más tardar el {}.</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>Cancelar</translation>
    </message>
    <message>
        <source>Late return</source>
        <translation>Devolución tardía</translation>
    </message>
    <message>
        <source>Long overdue</source>
        <translation>Retraso prolongado</translation>
    </message>
    <message>
        <source>Lost book</source>
        <translation>Libro perdido</translation>
    </message>
    <message>
        <source>Damage</source>
        <translation>Daños</translation>
    </message>
    <message>
        <source>may grow until the book is back</source>
        <translation>puede aumentar hasta que lo devuelva</translation>
    </message>
    <message>
        <source>pay by {}</source>
        <translation>pagar a más tardar el {}</translation>
    </message>
    <message>
        <source>A fine</source>
        <translation>Una multa</translation>
    </message>
    <message>
        <source>still on loan</source>
        <translation>aún prestado</translation>
    </message>
    <message>
        <source>reported lost</source>
        <translation>declarado perdido</translation>
    </message>
    <message>
        <source>returned {}</source>
        <translation>devuelto el {}</translation>
    </message>
    <message>
        <source>Borrowed {}</source>
        <translation>Prestado el {}</translation>
    </message>
    <message>
        <source>Not decided yet</source>
        <translation>Aún sin decidir</translation>
    </message>
    <message>
        <source>Withdraw</source>
        <translation>Anular</translation>
    </message>
    <message>
        <source>Declined</source>
        <translation>Rechazada</translation>
    </message>
    <message>
        <source>Accepted</source>
        <translation>Aceptada</translation>
    </message>
    <message>
        <source>You will need the one that you have now.</source>
        <translation>Necesitará el que tiene ahora.</translation>
    </message>
    <message>
        <source>Change my PIN</source>
        <translation>Cambiar mi PIN</translation>
    </message>
    <message>
        <source>Link an ID, or enrol your eye.</source>
        <translation>Vincule un documento o registre su ojo.</translation>
    </message>
    <message>
        <source>Link an ID to your card.</source>
        <translation>Vincule un documento a su carné.</translation>
    </message>
    <message>
        <source>Sign in faster next time</source>
        <translation>Entrar más rápido la próxima vez</translation>
    </message>
    <message>
        <source>Keep it</source>
        <translation>Guardarlo</translation>
    </message>
    <message>
        <source>Erase it</source>
        <translation>Borrarlo</translation>
    </message>
    <message>
        <source>My borrowing history</source>
        <translation>Mi historial de préstamos</translation>
    </message>
    <message>
        <source>You have chosen not to keep a history.</source>
        <translation>Ha elegido no guardar historial.</translation>
    </message>
    <message>
        <source>It is kept until you erase it.</source>
        <translation>Se guarda hasta que usted lo borre.</translation>
    </message>
    <message numerus="yes">
        <source>A loan is kept for %n day(s) after its return.</source>
        <translation>
            <numerusform>Cada préstamo se guarda %n día tras su devolución.</numerusform>
            <numerusform>Cada préstamo se guarda %n días tras su devolución.</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>AccountPage</name>
    <message>
        <source>My account</source>
        <translation>Mi cuenta</translation>
    </message>
    <message>
        <source>Sort by author</source>
        <translation>Ordenar por autor</translation>
    </message>
    <message>
        <source>Renew all</source>
        <translation>Renovar todo</translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation>Buscar un libro</translation>
    </message>
    <message>
        <source>Suggest a purchase</source>
        <translation>Sugerir una compra</translation>
    </message>
    <message>
        <source>Borrow</source>
        <translation>Préstamo</translation>
    </message>
    <message>
        <source>Return</source>
        <translation>Devolución</translation>
    </message>
    <message>
        <source>Sort by due date</source>
        <translation>Ordenar por vencimiento</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>Un momento…</translation>
    </message>
    <message>
        <source>My loans</source>
        <translation>Mis préstamos</translation>
    </message>
    <message>
        <source>My holds</source>
        <translation>Mis reservas</translation>
    </message>
    <message>
        <source>Fines</source>
        <translation>Multas</translation>
    </message>
    <message>
        <source>History</source>
        <translation>Historial</translation>
    </message>
    <message>
        <source>Suggestions</source>
        <translation>Sugerencias</translation>
    </message>
    <message>
        <source>PIN and privacy</source>
        <translation>PIN y privacidad</translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) ready to collect</source>
        <translation>
            <numerusform>%n reserva lista para recoger</numerusform>
            <numerusform>%n reservas listas para recoger</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) on loan</source>
        <translation>
            <numerusform>%n libro en préstamo</numerusform>
            <numerusform>%n libros en préstamo</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n overdue</source>
        <translation>
            <numerusform>%n con retraso</numerusform>
            <numerusform>%n con retraso</numerusform>
        </translation>
    </message>
    <message>
        <source>Offline, so it may be out of date</source>
        <translation>Sin conexión: puede no estar al día</translation>
    </message>
    <message>
        <source>You owe {} in all. You can pay at the desk.</source>
        <translation>Debe {} en total. Puede pagar en el mostrador.</translation>
    </message>
    <message>
        <source>Books that you have asked the library to buy</source>
        <translation>Libros cuya compra ha sugerido</translation>
    </message>
    <message>
        <source>Your membership runs through {}.</source>
        <translation>Su carné es válido hasta el {}.</translation>
    </message>
    <message>
        <source>You have nothing on loan.</source>
        <translation>No tiene nada en préstamo.</translation>
    </message>
    <message>
        <source>You have no holds. Find a book that is out, and you can place one.</source>
        <translation>No tiene reservas. Busque un libro prestado y podrá reservarlo.</translation>
    </message>
    <message>
        <source>You have no holds.</source>
        <translation>No tiene reservas.</translation>
    </message>
    <message>
        <source>There are no fines to show.</source>
        <translation>No hay multas que mostrar.</translation>
    </message>
    <message>
        <source>There are no past loans to show.</source>
        <translation>No hay préstamos anteriores que mostrar.</translation>
    </message>
    <message>
        <source>You have not suggested anything yet.</source>
        <translation>Aún no ha sugerido nada.</translation>
    </message>
    <message>
        <source>Please ask at the desk.</source>
        <translation>Pregunte en el mostrador.</translation>
    </message>
</context>
<context>
    <name>AidsOverlay</name>
    <message>
        <source>Large text</source>
        <translation>Letra grande</translation>
    </message>
    <message>
        <source>High contrast</source>
        <translation>Alto contraste</translation>
    </message>
    <message>
        <source>Lower the buttons</source>
        <translation>Bajar los botones</translation>
    </message>
    <message>
        <source>More time</source>
        <translation>Más tiempo</translation>
    </message>
    <message>
        <source>Speech</source>
        <translation>Voz</translation>
    </message>
    <message>
        <source>Speak titles and names</source>
        <translation>Leer títulos y nombres</translation>
    </message>
    <message>
        <source>These last until the end of your visit.</source>
        <translation>Estos ajustes duran hasta el final de su visita.</translation>
    </message>
    <message>
        <source>Accessibility</source>
        <translation>Accesibilidad</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>Listo</translation>
    </message>
</context>
<context>
    <name>BorrowBooksPage</name>
    <message>
        <source>Return books</source>
        <translation>Devolver libros</translation>
    </message>
    <message>
        <source>Scan a book to borrow it</source>
        <translation>Escanee un libro para llevárselo</translation>
    </message>
    <message>
        <source>Scan your next book</source>
        <translation>Escanee el siguiente libro</translation>
    </message>
</context>
<context>
    <name>CardPage</name>
    <message>
        <source>Use my eye</source>
        <translation>Identificación ocular</translation>
    </message>
    <message>
        <source>Scan your library card</source>
        <translation>Escanee su carné</translation>
    </message>
    <message numerus="yes">
        <source>Your %n book(s) will be lent to you once you have signed in.</source>
        <translation>
            <numerusform>Su libro se le prestará cuando se identifique.</numerusform>
            <numerusform>Sus %n libros se le prestarán cuando se identifique.</numerusform>
        </translation>
    </message>
    <message>
        <source>Hold its barcode under the scanner, so that we know who you are.</source>
        <translation>Ponga su código de barras bajo el escáner para identificarse.</translation>
    </message>
    <message>
        <source>Hold its barcode under the scanner. Your books come next.</source>
        <translation>Ponga su código de barras bajo el escáner. Después, los libros.</translation>
    </message>
</context>
<context>
    <name>CatalogueWords</name>
    <message>
        <source>Ask at the desk where it is.</source>
        <translation>Pregunte en el mostrador dónde está.</translation>
    </message>
    <message>
        <source>Fetch it, and borrow it here.</source>
        <translation>Vaya a buscarlo y tómelo prestado aquí.</translation>
    </message>
    <message>
        <source>You are welcome to read it here.</source>
        <translation>Puede leerlo aquí.</translation>
    </message>
    <message>
        <source>Place a hold, and we will keep the next copy for you.</source>
        <translation>Resérvelo y le guardaremos el próximo ejemplar.</translation>
    </message>
    <message>
        <source>Please ask at the desk.</source>
        <translation>Pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>Hold this copy</source>
        <translation>Reservar ejemplar</translation>
    </message>
    <message numerus="yes">
        <source>%n on the shelf</source>
        <translation>
            <numerusform>%n disponible</numerusform>
            <numerusform>%n disponibles</numerusform>
        </translation>
    </message>
    <message>
        <source>For reading here</source>
        <translation>Solo para consulta</translation>
    </message>
    <message>
        <source>None on the shelf</source>
        <translation>Ninguno disponible</translation>
    </message>
    <message>
        <source>No copies</source>
        <translation>Sin ejemplares</translation>
    </message>
    <message>
        <source>On the shelf</source>
        <translation>Disponible</translation>
    </message>
    <message>
        <source>On loan</source>
        <translation>En préstamo</translation>
    </message>
    <message>
        <source>Held for a reader</source>
        <translation>Reservado para un usuario</translation>
    </message>
    <message>
        <source>Not available</source>
        <translation>No disponible</translation>
    </message>
</context>
<context>
    <name>ChoosePage</name>
    <message>
        <source>Books scanned before</source>
        <translation>Libros escaneados antes</translation>
    </message>
    <message>
        <source>Borrow or return?</source>
        <translation>¿Préstamo o devolución?</translation>
    </message>
    <message>
        <source>Tap what you would like to do.</source>
        <translation>Toque lo que quiera hacer.</translation>
    </message>
</context>
<context>
    <name>ConfirmPage</name>
    <message>
        <source>No, keep it</source>
        <translation>No, mantener</translation>
    </message>
    <message>
        <source>Accept the fee?</source>
        <translation>¿Acepta el cargo?</translation>
    </message>
    <message>
        <source>A fee</source>
        <translation>Un cargo</translation>
    </message>
    <message>
        <source>No, thank you</source>
        <translation>No, gracias</translation>
    </message>
    <message>
        <source>Yes, accept it</source>
        <translation>Sí, aceptar</translation>
    </message>
    <message>
        <source>The library charges for this loan.</source>
        <translation>La biblioteca cobra por este préstamo.</translation>
    </message>
    <message>
        <source>{} will be added to what you owe.</source>
        <translation>Se añadirá {} a lo que debe.</translation>
    </message>
    <message>
        <source>Cancel this hold?</source>
        <translation>¿Cancelar esta reserva?</translation>
    </message>
    <message>
        <source>Your hold</source>
        <translation>Su reserva</translation>
    </message>
    <message>
        <source>Yes, cancel it</source>
        <translation>Sí, cancelarla</translation>
    </message>
    <message>
        <source>You will lose your place in the queue.</source>
        <translation>Perderá su puesto en la lista de espera.</translation>
    </message>
    <message>
        <source>It is waiting for you, and will no longer be kept.</source>
        <translation>Le está esperando, y dejaremos de guardárselo.</translation>
    </message>
    <message>
        <source>Erase your history?</source>
        <translation>¿Borrar su historial?</translation>
    </message>
    <message>
        <source>Your history</source>
        <translation>Su historial</translation>
    </message>
    <message>
        <source>Yes, erase it</source>
        <translation>Sí, borrarlo</translation>
    </message>
    <message>
        <source>Your past loans will be forgotten for good, and no more will be kept.</source>
        <translation>Sus préstamos anteriores se borrarán para siempre y no se guardarán más.</translation>
    </message>
</context>
<context>
    <name>Consent</name>
    <message>
        <source>The library will keep a pattern made from the blood vessels in your eye. It keeps no picture.</source>
        <extracomment>What a member agrees to. It is kept with their enrolment, word for word.</extracomment>
        <translation>La biblioteca guardará un patrón obtenido de los vasos sanguíneos de su ojo. No guarda ninguna imagen.</translation>
    </message>
    <message>
        <source>The pattern is encrypted, is copied to the library’s kiosks, and is used only to sign you in.</source>
        <translation>El patrón se cifra, se copia a los quioscos de la biblioteca y solo se usa para identificarle.</translation>
    </message>
    <message>
        <source>This is your choice. Your card and PIN will always work.</source>
        <translation>Usted decide. Su carné y su PIN funcionarán siempre.</translation>
    </message>
    <message>
        <source>You can erase the pattern at any time, here or at the desk.</source>
        <translation>Puede borrar el patrón cuando quiera, aquí o en el mostrador.</translation>
    </message>
</context>
<context>
    <name>ConsentPage</name>
    <message>
        <source>No, thank you</source>
        <translation>No, gracias</translation>
    </message>
    <message>
        <source>I agree</source>
        <translation>Acepto</translation>
    </message>
    <message>
        <source>Before you enrol your eye</source>
        <translation>Antes de registrar su ojo</translation>
    </message>
</context>
<context>
    <name>EyePage</name>
    <message>
        <source>And once more</source>
        <translation>Una vez más</translation>
    </message>
    <message>
        <source>Look into the scanner</source>
        <translation>Mire al escáner</translation>
    </message>
    <message>
        <source>Back</source>
        <translation>Atrás</translation>
    </message>
    <message>
        <source>Use my PIN</source>
        <translation>Usar mi PIN</translation>
    </message>
    <message>
        <source>Use my card</source>
        <translation>Usar mi carné</translation>
    </message>
    <message>
        <source>The picture is blurred. Hold still, and look at the light.</source>
        <translation>La imagen está borrosa. No se mueva y mire a la luz.</translation>
    </message>
    <message>
        <source>The picture is too dark. Open your eye wide, and come closer.</source>
        <translation>La imagen es muy oscura. Abra bien el ojo y acérquese.</translation>
    </message>
    <message>
        <source>The picture is too bright. Take off your glasses, if you wear any.</source>
        <translation>La imagen es muy clara. Quítese las gafas, si lleva.</translation>
    </message>
    <message>
        <source>That was good. Look away, then look in again with the same eye.</source>
        <translation>Muy bien. Aparte la vista y vuelva a mirar con el mismo ojo.</translation>
    </message>
    <message>
        <source>No eye is in view. Come close, and look at the light.</source>
        <translation>No se ve ningún ojo. Acérquese y mire a la luz.</translation>
    </message>
    <message>
        <source>Come close, and look at the light.</source>
        <translation>Acérquese y mire a la luz.</translation>
    </message>
</context>
<context>
    <name>FindPage</name>
    <message>
        <source>Books found</source>
        <translation>Libros encontrados</translation>
    </message>
    <message>
        <source>Search</source>
        <translation>Buscar</translation>
    </message>
    <message>
        <source>By author</source>
        <translation>Por autor</translation>
    </message>
    <message>
        <source>By subject</source>
        <translation>Por materia</translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation>Buscar un libro</translation>
    </message>
    <message>
        <source>Suggest a purchase</source>
        <translation>Sugerir una compra</translation>
    </message>
    <message>
        <source>A title, an author or a subject</source>
        <translation>Un título, un autor o una materia</translation>
    </message>
    <message>
        <source>Type a few letters, and books will appear here.</source>
        <translation>Escriba unas letras y los libros aparecerán aquí.</translation>
    </message>
    <message>
        <source>How the author’s name begins</source>
        <translation>Cómo empieza el nombre del autor</translation>
    </message>
    <message>
        <source>A subject, or choose from the list</source>
        <translation>Una materia, o elija en la lista</translation>
    </message>
    <message>
        <source>Nothing found. Check the spelling, or try fewer words.</source>
        <translation>No hay resultados. Revise la ortografía o use menos palabras.</translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) found</source>
        <translation>
            <numerusform>%n libro encontrado</numerusform>
            <numerusform>%n libros encontrados</numerusform>
        </translation>
    </message>
    <message>
        <source>Many books found. Type more to narrow them down.</source>
        <translation>Hay muchos. Escriba más para afinar.</translation>
    </message>
</context>
<context>
    <name>FooterBar</name>
    <message>
        <source>Speech</source>
        <translation>Voz</translation>
    </message>
    <message>
        <source>Speak titles</source>
        <translation>Leer títulos</translation>
    </message>
    <message>
        <source>Accessibility</source>
        <translation>Accesibilidad</translation>
    </message>
</context>
<context>
    <name>HeaderBar</name>
    <message>
        <source>Library self-service</source>
        <translation>Autopréstamo de la biblioteca</translation>
    </message>
    <message>
        <source>Scanner unplugged</source>
        <extracomment>How long staff hold the logo down. What is wrong with the kiosk, in the words that it shows.</extracomment>
        <translation>Escáner desconectado</translation>
    </message>
    <message>
        <source>Please ask at the desk</source>
        <translation>Pregunte en el mostrador</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>Un momento…</translation>
    </message>
    <message>
        <source>Signed in</source>
        <translation>Sesión iniciada</translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) on loan</source>
        <translation>
            <numerusform>%n libro en préstamo</numerusform>
            <numerusform>%n libros en préstamo</numerusform>
        </translation>
    </message>
    <message>
        <source>{} of {} on loan</source>
        <translation>{} de {} en préstamo</translation>
    </message>
    <message>
        <source>Offline · returns are saved</source>
        <translation>Sin conexión · se guardan las devoluciones</translation>
    </message>
    <message>
        <source>Offline · all scans are saved</source>
        <translation>Sin conexión · todo se guarda</translation>
    </message>
    <message numerus="yes">
        <source>Offline %n min · scans saved</source>
        <translation>
            <numerusform>Sin conexión %n min · todo se guarda</numerusform>
            <numerusform>Sin conexión %n min · todo se guarda</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Offline %n hour(s) · scans saved</source>
        <translation>
            <numerusform>Sin conexión %n h · todo se guarda</numerusform>
            <numerusform>Sin conexión %n h · todo se guarda</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Offline %n day(s) · scans saved</source>
        <translation>
            <numerusform>Sin conexión %n día · todo se guarda</numerusform>
            <numerusform>Sin conexión %n días · todo se guarda</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>HintWords</name>
    <message>
        <source>Done</source>
        <translation>Listo</translation>
    </message>
    <message>
        <source>Try again</source>
        <translation>Inténtelo de nuevo</translation>
    </message>
    <message>
        <source>Not borrowed</source>
        <translation>No prestado</translation>
    </message>
    <message>
        <source>That book is not borrowed yet.</source>
        <translation>Ese libro aún no está prestado.</translation>
    </message>
    <message>
        <source>Enter your PIN first, then scan it again.</source>
        <translation>Introduzca su PIN y vuelva a escanearlo.</translation>
    </message>
    <message>
        <source>That’s your card</source>
        <translation>Es su carné</translation>
    </message>
    <message>
        <source>You are already signed in.</source>
        <translation>Ya ha iniciado sesión.</translation>
    </message>
    <message>
        <source>Scan a book, or tap Finish to leave.</source>
        <translation>Escanee un libro o toque Terminar para salir.</translation>
    </message>
    <message>
        <source>That PIN is too short.</source>
        <translation>Ese PIN es demasiado corto.</translation>
    </message>
    <message>
        <source>Choose one of 4 to 12 digits.</source>
        <translation>Elija uno de 4 a 12 cifras.</translation>
    </message>
    <message>
        <source>Those two did not match.</source>
        <translation>No coinciden.</translation>
    </message>
    <message>
        <source>Choose your new PIN again.</source>
        <translation>Vuelva a elegir su nuevo PIN.</translation>
    </message>
    <message>
        <source>It needs a title.</source>
        <translation>Falta el título.</translation>
    </message>
    <message>
        <source>Type it, then send.</source>
        <translation>Escríbalo y envíe.</translation>
    </message>
    <message>
        <source>Scan it again</source>
        <translation>Escanéelo otra vez</translation>
    </message>
    <message>
        <source>Nothing is borrowed yet.</source>
        <translation>Aún no se ha prestado nada.</translation>
    </message>
    <message>
        <source>Now that you are signed in, scan each book that you want.</source>
        <translation>Ahora que ha iniciado sesión, escanee cada libro que quiera.</translation>
    </message>
    <message>
        <source>Your ID is linked.</source>
        <translation>Su documento está vinculado.</translation>
    </message>
    <message>
        <source>Your ID is no longer linked.</source>
        <translation>Su documento ya no está vinculado.</translation>
    </message>
    <message>
        <source>Your eye is enrolled.</source>
        <translation>Su ojo está registrado.</translation>
    </message>
    <message>
        <source>Your eye pattern is erased.</source>
        <translation>El patrón de su ojo se ha borrado.</translation>
    </message>
    <message>
        <source>Your PIN is changed.</source>
        <translation>Su PIN se ha cambiado.</translation>
    </message>
    <message>
        <source>Your hold is cancelled.</source>
        <translation>Su reserva se ha cancelado.</translation>
    </message>
    <message>
        <source>Thank you. The library has your suggestion.</source>
        <translation>Gracias. La biblioteca ha recibido su sugerencia.</translation>
    </message>
    <message>
        <source>Your suggestion is withdrawn.</source>
        <translation>Su sugerencia se ha anulado.</translation>
    </message>
    <message>
        <source>Your history will be kept from now on.</source>
        <translation>Su historial se guardará desde ahora.</translation>
    </message>
    <message>
        <source>Your history is erased, and no more will be kept.</source>
        <translation>Su historial se ha borrado y no se guardará más.</translation>
    </message>
</context>
<context>
    <name>Illustration</name>
    <message>
        <source>A library card under the scanner</source>
        <extracomment>Empty room that grows. A widget or a layout, alone or with its share of the room; a space in pixels; or STRETCH.</extracomment>
        <translation>Un carné bajo el escáner</translation>
    </message>
    <message>
        <source>An ID under the scanner</source>
        <translation>Un documento bajo el escáner</translation>
    </message>
    <message>
        <source>A book’s label under the scanner</source>
        <translation>La etiqueta de un libro bajo el escáner</translation>
    </message>
    <message>
        <source>A book under the scanner, and then on the trolley</source>
        <translation>Un libro bajo el escáner y luego en el carrito</translation>
    </message>
    <message>
        <source>The library’s label, and not the ISBN</source>
        <translation>La etiqueta de la biblioteca, no el ISBN</translation>
    </message>
    <message>
        <source>A kiosk that is paused</source>
        <translation>Un quiosco en pausa</translation>
    </message>
</context>
<context>
    <name>Keyboard</name>
    <message>
        <source>Clear</source>
        <extracomment>A search ignores accents, so only letters that count as their own have keys. These two layouts, with Shift, have all of ASCII. The keys that change the keyboard itself and type nothing.</extracomment>
        <translation>Borrar todo</translation>
    </message>
    <message>
        <source>Space</source>
        <translation>Espacio</translation>
    </message>
    <message>
        <source>Erase</source>
        <translation>Borrar</translation>
    </message>
</context>
<context>
    <name>KioskPage</name>
    <message>
        <source>Cancel</source>
        <extracomment>What Escape presses: the first of these that shows. Where the focus ring starts. Otherwise, at the first control.</extracomment>
        <translation>Cancelar</translation>
    </message>
    <message>
        <source>Back</source>
        <translation>Atrás</translation>
    </message>
    <message>
        <source>Finish</source>
        <translation>Terminar</translation>
    </message>
</context>
<context>
    <name>LinkIdPage</name>
    <message>
        <source>On a driving licence, it is on the back. We keep only a scrambled form of its number, and nothing else on it.</source>
        <translation>En un permiso de conducir está detrás. Solo guardamos su número codificado, y nada más.</translation>
    </message>
    <message>
        <source>Scan your ID’s barcode</source>
        <translation>Escanee su documento</translation>
    </message>
</context>
<context>
    <name>Narrator</name>
    <message>
        <source>Speech is off.</source>
        <extracomment>What a slow answer is added to, so that it does not cut off the page&apos;s own words.</extracomment>
        <translation>Voz desactivada.</translation>
    </message>
    <message>
        <source>Signed in</source>
        <translation>Sesión iniciada</translation>
    </message>
    <message>
        <source>Speech is on.</source>
        <translation>Voz activada.</translation>
    </message>
    <message>
        <source>Left and right arrows move between buttons. Up and down move through a list. Enter chooses, and Escape goes back. F1 reads the screen again.</source>
        <translation>Las flechas izquierda y derecha pasan de un botón a otro. Arriba y abajo recorren una lista. Intro elige y Escape vuelve atrás. F1 lee otra vez la pantalla.</translation>
    </message>
    <message>
        <source>Titles and names are not spoken. To hear them, choose Speak titles, or press F2.</source>
        <translation>No se leen títulos ni nombres. Para oírlos, elija Leer títulos o pulse F2.</translation>
    </message>
    <message>
        <source>The keypad is like a telephone’s, and no digit is spoken. Each digit starts from the middle key: move with the arrows, then press Enter. OK is at the bottom right.</source>
        <translation>El teclado es como el de un teléfono y no se dice ninguna cifra. Cada cifra empieza en la tecla central: muévase con las flechas y pulse Intro. OK está abajo a la derecha.</translation>
    </message>
    <message>
        <source>Down leads to a keyboard, and up leads out of it.</source>
        <translation>La flecha abajo lleva a un teclado, y la flecha arriba sale de él.</translation>
    </message>
    <message>
        <source>Buttons: {}.</source>
        <translation>Botones: {}.</translation>
    </message>
    <message>
        <source>Line {} of {}.</source>
        <translation>Línea {} de {}.</translation>
    </message>
    <message>
        <source>Enter: {}.</source>
        <translation>Intro: {}.</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>Abrir</translation>
    </message>
    <message>
        <source>Digit key</source>
        <translation>Tecla de cifra</translation>
    </message>
    <message>
        <source>Selected.</source>
        <translation>Seleccionado.</translation>
    </message>
    <message>
        <source>Not selected.</source>
        <translation>No seleccionado.</translation>
    </message>
    <message numerus="yes">
        <source>%n letter(s) typed</source>
        <translation>
            <numerusform>%n letra escrita</numerusform>
            <numerusform>%n letras escritas</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>NewsPage</name>
    <message>
        <source>News from the library</source>
        <translation>Noticias de la biblioteca</translation>
    </message>
    <message>
        <source>There is no news just now.</source>
        <translation>No hay noticias por ahora.</translation>
    </message>
</context>
<context>
    <name>OptionsPage</name>
    <message>
        <source>Sign in faster next time</source>
        <translation>Entrar más rápido la próxima vez</translation>
    </message>
    <message>
        <source>Link an ID</source>
        <translation>Vincular un documento</translation>
    </message>
    <message>
        <source>Unlink my ID</source>
        <translation>Desvincular mi documento</translation>
    </message>
    <message>
        <source>Enrol my eye</source>
        <translation>Registrar mi patrón ocular</translation>
    </message>
    <message>
        <source>Erase my eye pattern</source>
        <translation>Borrar el patrón de mi ojo</translation>
    </message>
    <message>
        <source>With an ID</source>
        <translation>Con un documento</translation>
    </message>
    <message>
        <source>With your eye</source>
        <translation>Con su ojo</translation>
    </message>
    <message>
        <source>Your ID is linked. Scan it in place of your card, then enter your PIN.</source>
        <translation>Su documento está vinculado. Escanéelo en lugar del carné e introduzca su PIN.</translation>
    </message>
    <message>
        <source>Scan a driving licence, or a campus or staff card, in place of your card.</source>
        <translation>Escanee un permiso de conducir o una tarjeta universitaria o de empleado en lugar del carné.</translation>
    </message>
    <message>
        <source>Your eye is enrolled. Your card and PIN still work too.</source>
        <translation>Su ojo está registrado. Su carné y su PIN siguen funcionando.</translation>
    </message>
    <message>
        <source>Look into the eye scanner to sign in. Enrolling takes half a minute.</source>
        <translation>Mire al escáner ocular para entrar. Registrarse lleva medio minuto.</translation>
    </message>
</context>
<context>
    <name>OutOfServicePage</name>
    <message>
        <source>Out of service</source>
        <translation>Fuera de servicio</translation>
    </message>
    <message>
        <source>Sorry! Please borrow and return at the desk for now.</source>
        <translation>Lo sentimos. Por ahora, acuda al mostrador.</translation>
    </message>
    <message>
        <source>For staff: {}</source>
        <translation>Para el personal: {}</translation>
    </message>
</context>
<context>
    <name>PinDots</name>
    <message numerus="yes">
        <source>%n digit(s) entered</source>
        <translation>
            <numerusform>%n cifra introducida</numerusform>
            <numerusform>%n cifras introducidas</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>PinPage</name>
    <message>
        <source>Use my eye</source>
        <translation>Identificación ocular</translation>
    </message>
    <message>
        <source>Enter your PIN</source>
        <translation>Introduzca su PIN</translation>
    </message>
    <message>
        <source>Type it on the keypad, then tap OK.</source>
        <translation>Márquelo en el teclado y toque OK.</translation>
    </message>
    <message>
        <source>Once more, to confirm that this eye is yours.</source>
        <translation>Una vez más, para confirmar que el ojo es suyo.</translation>
    </message>
    <message>
        <source>Enter your current PIN</source>
        <translation>Introduzca su PIN actual</translation>
    </message>
    <message>
        <source>Choose a new PIN</source>
        <translation>Elija un PIN nuevo</translation>
    </message>
    <message>
        <source>It needs 4 to 12 digits. Then tap OK.</source>
        <translation>De 4 a 12 cifras. Luego toque OK.</translation>
    </message>
    <message>
        <source>Enter your new PIN again</source>
        <translation>Repita su PIN nuevo</translation>
    </message>
    <message>
        <source>Erase</source>
        <extracomment>The middle of the pad. A listener counts from it, since no digit is ever spoken.</extracomment>
        <translation>Borrar</translation>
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
        <translation>Lo que ve la cámara</translation>
    </message>
    <message>
        <source>The eye scanner is not working</source>
        <translation>El escáner ocular no funciona</translation>
    </message>
    <message>
        <source>The camera is not working</source>
        <translation>La cámara no funciona</translation>
    </message>
    <message>
        <source>Hold the barcode in the frame</source>
        <translation>Ponga el código en el recuadro</translation>
    </message>
</context>
<context>
    <name>PromptPage</name>
    <message>
        <source>Borrow</source>
        <translation>Préstamo</translation>
    </message>
    <message>
        <source>With your card</source>
        <translation>Con su carné</translation>
    </message>
    <message>
        <source>Return</source>
        <translation>Devolución</translation>
    </message>
    <message>
        <source>No card needed</source>
        <translation>Sin carné</translation>
    </message>
</context>
<context>
    <name>Receipt</name>
    <message>
        <source>Your receipt</source>
        <translation>Su recibo</translation>
    </message>
    <message>
        <source>Library card</source>
        <translation>Carné</translation>
    </message>
    <message>
        <source>Borrowed</source>
        <translation>Prestado</translation>
    </message>
    <message>
        <source>Renewed</source>
        <translation>Renovado</translation>
    </message>
    <message>
        <source>Returned</source>
        <translation>Devuelto</translation>
    </message>
    <message>
        <source>Holds placed</source>
        <translation>Reservas</translation>
    </message>
    <message>
        <source>Not completed</source>
        <translation>Sin completar</translation>
    </message>
    <message>
        <source>Please ask at the desk before you leave.</source>
        <translation>Pregunte en el mostrador antes de irse.</translation>
    </message>
    <message>
        <source>The kiosk was offline. Your account will show this visit once it reconnects.</source>
        <translation>El quiosco estaba sin conexión. Esta visita figurará en su cuenta cuando vuelva a conectarse.</translation>
    </message>
    <message>
        <source>Thank you</source>
        <translation>Gracias</translation>
    </message>
    <message>
        <source>ON HOLD</source>
        <extracomment>The heading of a slip for a book that somebody is waiting for.</extracomment>
        <translation>RESERVADO</translation>
    </message>
    <message>
        <source>SEND TO</source>
        <extracomment>The heading of a slip, above the name of a department or branch.</extracomment>
        <translation>ENVIAR A</translation>
    </message>
    <message>
        <source>FOR STAFF</source>
        <translation>PARA EL PERSONAL</translation>
    </message>
    <message>
        <source>Collect by</source>
        <extracomment>A date follows, on the next line.</extracomment>
        <translation>Recoger hasta el</translation>
    </message>
    <message>
        <source>Barcode</source>
        <translation>Código</translation>
    </message>
    <message>
        <source>Call number</source>
        <translation>Signatura</translation>
    </message>
    <message>
        <source>Shelf</source>
        <translation>Estante</translation>
    </message>
    <message>
        <source>Reference</source>
        <translation>Referencia</translation>
    </message>
    <message>
        <source>Fines</source>
        <translation>Multas</translation>
    </message>
    <message>
        <source>Paid</source>
        <translation>Pagado</translation>
    </message>
    <message>
        <source>Waived</source>
        <translation>Condonado</translation>
    </message>
    <message>
        <source>Still to pay</source>
        <translation>Pendiente</translation>
    </message>
</context>
<context>
    <name>RefusalWords</name>
    <message>
        <source>This kiosk can’t do that.</source>
        <translation>Este quiosco no puede hacer eso.</translation>
    </message>
    <message>
        <source>Please ask at the desk.</source>
        <translation>Pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>scan the library’s label</source>
        <translation>escanee la etiqueta de la biblioteca</translation>
    </message>
    <message>
        <source>stays in the library</source>
        <translation>no sale de la biblioteca</translation>
    </message>
    <message>
        <source>on loan to someone else</source>
        <translation>prestado a otra persona</translation>
    </message>
    <message>
        <source>held for another reader</source>
        <translation>reservado para otro usuario</translation>
    </message>
    <message>
        <source>a second copy</source>
        <translation>un segundo ejemplar</translation>
    </message>
    <message>
        <source>over the loan limit</source>
        <translation>supera el límite de préstamos</translation>
    </message>
    <message>
        <source>someone is waiting for it</source>
        <translation>alguien lo espera</translation>
    </message>
    <message>
        <source>too late to renew</source>
        <translation>demasiado tarde para renovar</translation>
    </message>
    <message>
        <source>no renewals left</source>
        <translation>no quedan renovaciones</translation>
    </message>
    <message>
        <source>the date would be no later</source>
        <translation>la fecha no cambiaría</translation>
    </message>
    <message>
        <source>it has a fee</source>
        <translation>es de pago</translation>
    </message>
    <message>
        <source>it may not be recorded</source>
        <translation>puede que no se haya registrado</translation>
    </message>
    <message>
        <source>ask at the desk</source>
        <translation>pregunte en el mostrador</translation>
    </message>
    <message>
        <source>A book is overdue.</source>
        <translation>Tiene un libro con retraso.</translation>
    </message>
    <message>
        <source>Return it to borrow again.</source>
        <translation>Devuélvalo para poder llevarse otros.</translation>
    </message>
    <message>
        <source>A book was kept far too long.</source>
        <translation>Un libro lleva demasiado retraso.</translation>
    </message>
    <message>
        <source>All your books must come back, and all fines be paid.</source>
        <translation>Debe devolver todos sus libros y pagar todas las multas.</translation>
    </message>
    <message>
        <source>A book was late.</source>
        <translation>Un libro se devolvió tarde.</translation>
    </message>
    <message>
        <source>Borrowing is suspended through {}.</source>
        <translation>El préstamo está suspendido hasta el {}.</translation>
    </message>
    <message>
        <source>You owe {}.</source>
        <translation>Debe {}.</translation>
    </message>
    <message>
        <source>Pay at the desk to borrow again.</source>
        <translation>Pague en el mostrador para poder llevarse libros.</translation>
    </message>
    <message>
        <source>There is a fine to pay.</source>
        <translation>Hay una multa pendiente.</translation>
    </message>
    <message>
        <source>The library has paused your card.</source>
        <translation>La biblioteca ha suspendido su carné.</translation>
    </message>
    <message>
        <source>We don’t know that barcode.</source>
        <translation>No conocemos ese código.</translation>
    </message>
    <message>
        <source>Scan your library card again. If it still fails, ask at the desk.</source>
        <translation>Vuelva a escanear su carné. Si sigue fallando, pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>This card was reported lost.</source>
        <translation>Este carné se declaró perdido.</translation>
    </message>
    <message>
        <source>It no longer works. The desk will give you a new one.</source>
        <translation>Ya no funciona. En el mostrador le darán uno nuevo.</translation>
    </message>
    <message>
        <source>That PIN is not right.</source>
        <translation>Ese PIN no es correcto.</translation>
    </message>
    <message>
        <source>Too many wrong PINs.</source>
        <translation>Demasiados PIN incorrectos.</translation>
    </message>
    <message>
        <source>This card is locked for a while. The desk can unlock it now.</source>
        <translation>El carné queda bloqueado un tiempo. En el mostrador pueden desbloquearlo.</translation>
    </message>
    <message>
        <source>Your membership has ended.</source>
        <translation>Su carné ha caducado.</translation>
    </message>
    <message>
        <source>You can renew it at the desk.</source>
        <translation>Puede renovarlo en el mostrador.</translation>
    </message>
    <message>
        <source>You can’t borrow just now.</source>
        <translation>Ahora no puede llevarse libros.</translation>
    </message>
    <message>
        <source>Someone has suggested it already.</source>
        <translation>Alguien ya lo ha sugerido.</translation>
    </message>
    <message>
        <source>The library will consider it. Thank you.</source>
        <translation>La biblioteca lo estudiará. Gracias.</translation>
    </message>
    <message>
        <source>Please return it by its due date.</source>
        <translation>Devuélvalo dentro de plazo.</translation>
    </message>
    <message>
        <source>Someone is waiting for it.</source>
        <translation>Alguien lo está esperando.</translation>
    </message>
    <message>
        <source>It has no renewals left.</source>
        <translation>No le quedan renovaciones.</translation>
    </message>
    <message>
        <source>It is too late to renew it.</source>
        <translation>Es demasiado tarde para renovarlo.</translation>
    </message>
    <message>
        <source>Please return it soon.</source>
        <translation>Devuélvalo cuanto antes.</translation>
    </message>
    <message>
        <source>Renewing would not give you any longer.</source>
        <translation>Renovarlo no le daría más tiempo.</translation>
    </message>
    <message>
        <source>It is not on loan to you.</source>
        <translation>No lo tiene en préstamo.</translation>
    </message>
    <message>
        <source>There is nothing to renew.</source>
        <translation>No hay nada que renovar.</translation>
    </message>
    <message>
        <source>A copy is on the shelf.</source>
        <translation>Hay un ejemplar disponible.</translation>
    </message>
    <message>
        <source>Fetch it, and borrow it here.</source>
        <translation>Vaya a buscarlo y tómelo prestado aquí.</translation>
    </message>
    <message>
        <source>You are in the queue already.</source>
        <translation>Ya está en la lista de espera.</translation>
    </message>
    <message>
        <source>Your holds are in My account.</source>
        <translation>Sus reservas están en Mi cuenta.</translation>
    </message>
    <message>
        <source>The queue for this copy is full.</source>
        <translation>La lista de espera de este ejemplar está llena.</translation>
    </message>
    <message>
        <source>Try another copy, or ask at the desk.</source>
        <translation>Pruebe otro ejemplar o pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>You have it on loan.</source>
        <translation>Ya lo tiene en préstamo.</translation>
    </message>
    <message>
        <source>You can renew it in My account.</source>
        <translation>Puede renovarlo en Mi cuenta.</translation>
    </message>
    <message>
        <source>No copy can be lent just now.</source>
        <translation>Ahora no se puede prestar ningún ejemplar.</translation>
    </message>
    <message>
        <source>This kiosk is offline.</source>
        <translation>Este quiosco está sin conexión.</translation>
    </message>
    <message>
        <source>Try again later, or ask at the desk.</source>
        <translation>Inténtelo más tarde o pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>That is the publisher’s barcode.</source>
        <translation>Ese es el código de la editorial.</translation>
    </message>
    <message>
        <source>Scan the library’s own label. Look inside the cover too.</source>
        <translation>Escanee la etiqueta de la biblioteca. Mire también dentro de la cubierta.</translation>
    </message>
    <message>
        <source>Scan the library’s label again. If it still fails, ask at the desk.</source>
        <translation>Vuelva a escanear la etiqueta. Si sigue fallando, pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>This book stays in the library.</source>
        <translation>Este libro no sale de la biblioteca.</translation>
    </message>
    <message>
        <source>You are welcome to read it here.</source>
        <translation>Puede leerlo aquí.</translation>
    </message>
    <message>
        <source>It is on loan to someone else.</source>
        <translation>Está prestado a otra persona.</translation>
    </message>
    <message>
        <source>If you found it on a shelf, tap Return and scan it, then borrow it.</source>
        <translation>Si lo encontró en un estante, toque Devolver libros, escanéelo y luego tómelo prestado.</translation>
    </message>
    <message>
        <source>It is held for another reader.</source>
        <translation>Está reservado para otro usuario.</translation>
    </message>
    <message>
        <source>Please put it in the staff bin.</source>
        <translation>Déjelo en el buzón del personal.</translation>
    </message>
    <message>
        <source>This book is not ready to lend.</source>
        <translation>Este libro aún no se puede prestar.</translation>
    </message>
    <message>
        <source>Please take it to the desk.</source>
        <translation>Llévelo al mostrador.</translation>
    </message>
    <message>
        <source>You have another copy of it.</source>
        <translation>Ya tiene otro ejemplar.</translation>
    </message>
    <message>
        <source>Leave this one here, or return your other copy first.</source>
        <translation>Deje este aquí o devuelva antes el otro.</translation>
    </message>
    <message>
        <source>You have reached your limit of {}.</source>
        <translation>Ha llegado a su límite de {}.</translation>
    </message>
    <message>
        <source>You have reached your limit.</source>
        <translation>Ha llegado a su límite.</translation>
    </message>
    <message>
        <source>Return a book to borrow this one, or ask at the desk.</source>
        <translation>Devuelva un libro para llevarse este, o pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>It has a fee, which you have not accepted.</source>
        <translation>Tiene un cargo que no ha aceptado.</translation>
    </message>
    <message>
        <source>Try again if you change your mind.</source>
        <translation>Inténtelo de nuevo si cambia de idea.</translation>
    </message>
    <message>
        <source>The library’s system refused.</source>
        <translation>El sistema de la biblioteca lo ha rechazado.</translation>
    </message>
    <message>
        <source>We can’t tell whether that went through.</source>
        <translation>No sabemos si se ha registrado.</translation>
    </message>
    <message>
        <source>Please take the book to the desk before you leave.</source>
        <translation>Lleve el libro al mostrador antes de irse.</translation>
    </message>
    <message>
        <source>The library’s clock needs checking.</source>
        <translation>Hay que revisar el reloj de la biblioteca.</translation>
    </message>
    <message>
        <source>This kiosk is offline, and can’t do that now.</source>
        <translation>Sin conexión, este quiosco no puede hacerlo.</translation>
    </message>
    <message>
        <source>Please ask at the desk. To return a book, tap Return.</source>
        <translation>Pregunte en el mostrador. Para devolver un libro, toque Devolución.</translation>
    </message>
    <message>
        <source>Please use your card and PIN.</source>
        <translation>Use su carné y su PIN.</translation>
    </message>
    <message>
        <source>You have been signed out.</source>
        <translation>Se ha cerrado su sesión.</translation>
    </message>
    <message>
        <source>Your account was changed. Sign in again, or ask at the desk.</source>
        <translation>Su cuenta ha cambiado. Identifíquese de nuevo o pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>This kiosk is offline, and can’t check your PIN.</source>
        <translation>Sin conexión, este quiosco no puede comprobar su PIN.</translation>
    </message>
    <message>
        <source>Too many wrong PINs at this kiosk.</source>
        <translation>Demasiados PIN incorrectos en este quiosco.</translation>
    </message>
    <message>
        <source>Your card is not locked. Wait half a minute, then try again.</source>
        <translation>Su carné no está bloqueado. Espere medio minuto y vuelva a intentarlo.</translation>
    </message>
    <message>
        <source>We didn’t recognise you.</source>
        <translation>No le hemos reconocido.</translation>
    </message>
    <message>
        <source>Try again, or use your card and PIN.</source>
        <translation>Inténtelo de nuevo o use su carné y su PIN.</translation>
    </message>
    <message>
        <source>Too many tries.</source>
        <translation>Demasiados intentos.</translation>
    </message>
    <message>
        <source>Wait a little, or use your card and PIN.</source>
        <translation>Espere un poco o use su carné y su PIN.</translation>
    </message>
    <message>
        <source>That isn’t possible just now.</source>
        <translation>Ahora no es posible.</translation>
    </message>
    <message>
        <source>Those two did not match.</source>
        <translation>No coinciden.</translation>
    </message>
    <message>
        <source>Start again, with the same eye both times.</source>
        <translation>Empiece de nuevo, con el mismo ojo las dos veces.</translation>
    </message>
    <message>
        <source>We can’t enrol this eye.</source>
        <translation>No podemos registrar este ojo.</translation>
    </message>
    <message>
        <source>Try your other eye, or ask at the desk.</source>
        <translation>Pruebe con el otro ojo o pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>That ID is not linked to a card.</source>
        <translation>Ese documento no está vinculado a un carné.</translation>
    </message>
    <message>
        <source>Sign in with your card, and you can link it.</source>
        <translation>Entre con su carné y podrá vincularlo.</translation>
    </message>
    <message>
        <source>That is not an ID’s barcode.</source>
        <translation>Ese no es el código de un documento.</translation>
    </message>
    <message>
        <source>Scan a driving licence, or a campus or staff card.</source>
        <translation>Escanee un permiso de conducir o una tarjeta universitaria o de empleado.</translation>
    </message>
    <message>
        <source>That ID can’t be linked.</source>
        <translation>Ese documento no se puede vincular.</translation>
    </message>
    <message>
        <source>You have one more try before the card is locked.</source>
        <translation>Le queda un intento antes de que se bloquee el carné.</translation>
    </message>
    <message>
        <source>You have two more tries. The desk can reset your PIN.</source>
        <translation>Le quedan dos intentos. En el mostrador pueden restablecer su PIN.</translation>
    </message>
    <message>
        <source>Try again. If you have none, or forgot it, ask at the desk.</source>
        <translation>Inténtelo de nuevo. Si no tiene o lo olvidó, pregunte en el mostrador.</translation>
    </message>
</context>
<context>
    <name>ResultWords</name>
    <message>
        <source>Tuck the printed slip inside it.</source>
        <translation>Meta dentro el resguardo impreso.</translation>
    </message>
    <message>
        <source>No scanner</source>
        <translation>Sin escáner</translation>
    </message>
    <message>
        <source>This kiosk can’t read barcodes now.</source>
        <translation>Este quiosco no puede leer códigos ahora.</translation>
    </message>
    <message>
        <source>Please borrow and return at the desk.</source>
        <translation>Haga sus préstamos y devoluciones en el mostrador.</translation>
    </message>
    <message>
        <source>Unknown barcode</source>
        <translation>Código desconocido</translation>
    </message>
    <message>
        <source>The publisher’s barcode (ISBN)</source>
        <translation>El código de la editorial (ISBN)</translation>
    </message>
    <message>
        <source>due {}</source>
        <translation>devolver el {}</translation>
    </message>
    <message>
        <source>for the staff bin</source>
        <translation>para el buzón del personal</translation>
    </message>
    <message>
        <source>A message from the library</source>
        <translation>Un mensaje de la biblioteca</translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) ready to collect</source>
        <translation>
            <numerusform>%n reserva lista para recoger</numerusform>
            <numerusform>%n reservas listas para recoger</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) overdue</source>
        <translation>
            <numerusform>%n libro con retraso</numerusform>
            <numerusform>%n libros con retraso</numerusform>
        </translation>
    </message>
    <message>
        <source>See My account.</source>
        <translation>Vea Mi cuenta.</translation>
    </message>
    <message>
        <source>Your book</source>
        <translation>Su libro</translation>
    </message>
    <message numerus="yes">
        <source>Your %n book(s)</source>
        <translation>
            <numerusform>Su libro</numerusform>
            <numerusform>Sus %n libros</numerusform>
        </translation>
    </message>
    <message>
        <source>Not borrowed or returned yet.</source>
        <translation>Aún sin prestar ni devolver.</translation>
    </message>
    <message>
        <source>Not recorded</source>
        <translation>No registrado</translation>
    </message>
    <message>
        <source>Your last scan did not go through.</source>
        <translation>Su último escaneo no se registró.</translation>
    </message>
    <message>
        <source>Please take your books to the desk, so that they can be checked.</source>
        <translation>Lleve sus libros al mostrador para que los revisen.</translation>
    </message>
    <message numerus="yes">
        <source>%n borrowed</source>
        <translation>
            <numerusform>%n prestado</numerusform>
            <numerusform>%n prestados</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n renewed</source>
        <translation>
            <numerusform>%n renovado</numerusform>
            <numerusform>%n renovados</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n returned</source>
        <translation>
            <numerusform>%n devuelto</numerusform>
            <numerusform>%n devueltos</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) placed</source>
        <translation>
            <numerusform>%n reserva</numerusform>
            <numerusform>%n reservas</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n failed</source>
        <translation>
            <numerusform>%n fallido</numerusform>
            <numerusform>%n fallidos</numerusform>
        </translation>
    </message>
    <message>
        <source>Due {}</source>
        <translation>Devolver el {}</translation>
    </message>
    <message>
        <source>The desk has its due date.</source>
        <translation>En el mostrador le dirán la fecha.</translation>
    </message>
    <message>
        <source>Already yours</source>
        <translation>Ya lo tiene</translation>
    </message>
    <message>
        <source>Renewed</source>
        <translation>Renovado</translation>
    </message>
    <message>
        <source>Borrowed</source>
        <translation>Prestado</translation>
    </message>
    <message>
        <source>You are in the queue.</source>
        <translation>Está en la lista de espera.</translation>
    </message>
    <message>
        <source>You are number {} in the queue.</source>
        <translation>Su puesto en la lista de espera: {}.</translation>
    </message>
    <message>
        <source>You are next in the queue.</source>
        <translation>Es la siguiente persona en la lista de espera.</translation>
    </message>
    <message>
        <source>We will tell you when it is ready.</source>
        <translation>Le avisaremos cuando esté listo.</translation>
    </message>
    <message>
        <source>Hold placed</source>
        <translation>Reservado</translation>
    </message>
    <message>
        <source>Returned</source>
        <translation>Devuelto</translation>
    </message>
    <message>
        <source>Please put it on the returns shelf.</source>
        <translation>Déjelo en el estante de devoluciones.</translation>
    </message>
    <message>
        <source>Already back</source>
        <translation>Ya devuelto</translation>
    </message>
    <message>
        <source>This book was not on loan, so all is well.</source>
        <translation>Este libro no estaba prestado; todo en orden.</translation>
    </message>
    <message>
        <source>It was late, so {} was added to what you owe.</source>
        <translation>Por el retraso se ha añadido {} a lo que debe.</translation>
    </message>
    <message>
        <source>Please put it in the staff bin.</source>
        <translation>Déjelo en el buzón del personal.</translation>
    </message>
    <message>
        <source>Someone is waiting for it.</source>
        <translation>Alguien lo está esperando.</translation>
    </message>
    <message>
        <source>It belongs in another part of the library.</source>
        <translation>Pertenece a otra sección de la biblioteca.</translation>
    </message>
    <message>
        <source>Staff need to look at it.</source>
        <translation>El personal debe revisarlo.</translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) renewed.</source>
        <translation>
            <numerusform>%n libro renovado.</numerusform>
            <numerusform>%n libros renovados.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) could not be renewed. The list says why.</source>
        <translation>
            <numerusform>%n libro no se pudo renovar. Vea el motivo en la lista.</numerusform>
            <numerusform>%n libros no se pudieron renovar. Vea el motivo en la lista.</numerusform>
        </translation>
    </message>
    <message>
        <source>Not renewed</source>
        <translation>No renovado</translation>
    </message>
    <message>
        <source>Please ask us</source>
        <translation>Consúltenos</translation>
    </message>
    <message>
        <source>Not borrowed</source>
        <translation>No prestado</translation>
    </message>
    <message>
        <source>Not returned</source>
        <translation>No devuelto</translation>
    </message>
    <message>
        <source>No hold placed</source>
        <translation>No reservado</translation>
    </message>
    <message>
        <source>Try again</source>
        <translation>Inténtelo de nuevo</translation>
    </message>
</context>
<context>
    <name>ReturnBooksPage</name>
    <message>
        <source>Borrow books</source>
        <translation>Llevarse libros</translation>
    </message>
    <message>
        <source>Scan a book to return it</source>
        <translation>Escanee un libro para devolverlo</translation>
    </message>
    <message>
        <source>Scan your next return</source>
        <translation>Escanee la siguiente devolución</translation>
    </message>
</context>
<context>
    <name>SuggestPage</name>
    <message>
        <source>Suggest a purchase</source>
        <translation>Sugerir una compra</translation>
    </message>
    <message>
        <source>Send</source>
        <translation>Enviar</translation>
    </message>
    <message>
        <source>Its title</source>
        <translation>El título</translation>
    </message>
    <message>
        <source>Its author, if you know</source>
        <translation>El autor, si lo sabe</translation>
    </message>
    <message>
        <source>Its ISBN is {}.</source>
        <translation>Su ISBN es {}.</translation>
    </message>
    <message>
        <source>Type its title. If you have a copy with you, scan its barcode too.</source>
        <translation>Escriba el título. Si lleva un ejemplar, escanee también su código.</translation>
    </message>
</context>
<context>
    <name>SummaryPage</name>
    <message>
        <source>This visit</source>
        <translation>Esta visita</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>Listo</translation>
    </message>
    <message>
        <source>Print receipt</source>
        <translation>Imprimir recibo</translation>
    </message>
    <message>
        <source>E-mail receipt</source>
        <translation>Recibo por e-mail</translation>
    </message>
    <message>
        <source>Borrow</source>
        <translation>Préstamo</translation>
    </message>
    <message>
        <source>Return</source>
        <translation>Devolución</translation>
    </message>
    <message>
        <source>No receipt</source>
        <translation>Sin recibo</translation>
    </message>
    <message>
        <source>No books were scanned.</source>
        <translation>No se ha escaneado ningún libro.</translation>
    </message>
</context>
<context>
    <name>SummaryWords</name>
    <message>
        <source>If a book has a cross beside it, take it to the desk.</source>
        <translation>Si un libro tiene una cruz al lado, llévelo al mostrador.</translation>
    </message>
    <message>
        <source>Before you go</source>
        <translation>Antes de irse</translation>
    </message>
    <message numerus="yes">
        <source>%n scan(s) did not work</source>
        <translation>
            <numerusform>%n escaneo ha fallado</numerusform>
            <numerusform>%n escaneos han fallado</numerusform>
        </translation>
    </message>
    <message>
        <source>Check your books against the list.</source>
        <translation>Compare sus libros con la lista.</translation>
    </message>
    <message>
        <source>Thank you. See you soon.</source>
        <translation>Gracias. Hasta pronto.</translation>
    </message>
    <message>
        <source>All done</source>
        <translation>Todo listo</translation>
    </message>
    <message>
        <source>Nothing was borrowed or returned</source>
        <translation>No se ha prestado ni devuelto nada</translation>
    </message>
    <message>
        <source>Remember to take your card and your things.</source>
        <translation>No olvide su carné ni sus cosas.</translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) not renewed</source>
        <translation>
            <numerusform>%n libro no renovado</numerusform>
            <numerusform>%n libros no renovados</numerusform>
        </translation>
    </message>
    <message>
        <source>Printing your receipt…</source>
        <translation>Imprimiendo su recibo…</translation>
    </message>
    <message>
        <source>Please take your receipt.</source>
        <translation>Recoja su recibo.</translation>
    </message>
    <message>
        <source>Your receipt is on its way by e-mail.</source>
        <translation>Le enviamos el recibo por e-mail.</translation>
    </message>
    <message>
        <source>The e-mail could not be sent, but all is recorded.</source>
        <translation>No se pudo enviar el e-mail, pero todo está registrado.</translation>
    </message>
    <message>
        <source>The printer is not working. Shall we e-mail your receipt?</source>
        <translation>La impresora no funciona. ¿Le enviamos el recibo por e-mail?</translation>
    </message>
    <message>
        <source>The printer is not working, but all is recorded.</source>
        <translation>La impresora no funciona, pero todo está registrado.</translation>
    </message>
    <message>
        <source>Would you like a receipt?</source>
        <translation>¿Quiere un recibo?</translation>
    </message>
</context>
<context>
    <name>TimeoutWarning</name>
    <message>
        <source>Are you still there?</source>
        <translation>¿Sigue ahí?</translation>
    </message>
    <message>
        <source>I need more time</source>
        <translation>Necesito más tiempo</translation>
    </message>
    <message>
        <source>Finish</source>
        <translation>Terminar</translation>
    </message>
    <message numerus="yes">
        <source>This visit will end in %n second(s).</source>
        <translation>
            <numerusform>Esta visita terminará en %n segundo.</numerusform>
            <numerusform>Esta visita terminará en %n segundos.</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>TitleDetailsPage</name>
    <message>
        <source>Copies</source>
        <translation>Ejemplares</translation>
    </message>
    <message>
        <source>Place a hold</source>
        <translation>Reservar</translation>
    </message>
</context>
<context>
    <name>WelcomePage</name>
    <message>
        <source>My account</source>
        <translation>Mi cuenta</translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation>Buscar un libro</translation>
    </message>
    <message>
        <source>Sign in with your eye</source>
        <translation>Identificación ocular</translation>
    </message>
    <message>
        <source>Scan your card to begin</source>
        <translation>Escanee su carné para empezar</translation>
    </message>
    <message>
        <source>Welcome! Hold your library card’s barcode under the scanner.</source>
        <translation>¡Hola! Ponga el código de barras de su carné bajo el escáner.</translation>
    </message>
    <message>
        <source>Returns only for now</source>
        <translation>Por ahora, solo devoluciones</translation>
    </message>
    <message>
        <source>The library’s clock needs checking. To borrow, please ask at the desk.</source>
        <translation>Hay que revisar el reloj de la biblioteca. Para llevarse libros, pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>To borrow, please go to the desk.</source>
        <translation>Para llevarse libros, acuda al mostrador.</translation>
    </message>
</context>
<context>
    <name>_ScanningPage</name>
    <message>
        <source>This visit</source>
        <translation>Esta visita</translation>
    </message>
    <message>
        <source>Join the queue for it</source>
        <translation>Reservarlo</translation>
    </message>
    <message>
        <source>Sign in faster next time</source>
        <translation>Entrar más rápido la próxima vez</translation>
    </message>
    <message>
        <source>My account</source>
        <translation>Mi cuenta</translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation>Buscar un libro</translation>
    </message>
    <message>
        <source>To return, tap Return books</source>
        <translation>Para devolver, toque Devolver libros</translation>
    </message>
    <message>
        <source>Each book will appear here as you scan it.</source>
        <translation>Cada libro aparecerá aquí al escanearlo.</translation>
    </message>
</context>
</TS>
