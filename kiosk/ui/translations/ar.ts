<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="ar" sourcelanguage="en">
<context>
    <name>AccountLines</name>
    <message>
        <source>Your membership has ended.</source>
        <translation>انتهت عضويتك.</translation>
    </message>
    <message>
        <source>You can renew it at the desk.</source>
        <translation>يمكنك تجديدها لدى مكتب الخدمة.</translation>
    </message>
    <message>
        <source>You can’t borrow just now.</source>
        <translation>لا يمكنك الاستعارة الآن.</translation>
    </message>
    <message>
        <source>Due {}</source>
        <translation>موعد الإرجاع: {}</translation>
    </message>
    <message>
        <source>On loan</source>
        <translation>مُعار</translation>
    </message>
    <message>
        <source>Overdue · was due {}</source>
        <translation>متأخر · كان موعده {}</translation>
    </message>
    <message>
        <source>Overdue</source>
        <translation>متأخر</translation>
    </message>
    <message>
        <source>Not renewed</source>
        <translation>لم يُجدَّد</translation>
    </message>
    <message>
        <source>Renew</source>
        <translation>تجديد</translation>
    </message>
    <message>
        <source>Ready to collect</source>
        <translation>جاهزة للاستلام</translation>
    </message>
    <message>
        <source>Still waiting</source>
        <translation>قيد الانتظار</translation>
    </message>
    <message>
        <source>Ready on the hold shelf.</source>
        <translation>جاهز على رف المحجوزات.</translation>
    </message>
    <message>
        <source>Collect it by {}.</source>
        <translation>استلمه في موعد أقصاه {}.</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>إلغاء</translation>
    </message>
    <message>
        <source>Late return</source>
        <translation>إرجاع متأخر</translation>
    </message>
    <message>
        <source>Long overdue</source>
        <translation>تأخير طويل</translation>
    </message>
    <message>
        <source>Lost book</source>
        <translation>كتاب مفقود</translation>
    </message>
    <message>
        <source>Damage</source>
        <translation>تلف</translation>
    </message>
    <message>
        <source>may grow until the book is back</source>
        <translation>قد تزيد حتى إرجاع الكتاب</translation>
    </message>
    <message>
        <source>pay by {}</source>
        <translation>آخر موعد للدفع {}</translation>
    </message>
    <message>
        <source>A fine</source>
        <translation>غرامة</translation>
    </message>
    <message>
        <source>still on loan</source>
        <translation>ما زال معارًا</translation>
    </message>
    <message>
        <source>reported lost</source>
        <translation>أُبلغ عن فقده</translation>
    </message>
    <message>
        <source>returned {}</source>
        <translation>أُرجع في {}</translation>
    </message>
    <message>
        <source>Borrowed {}</source>
        <translation>استُعير في {}</translation>
    </message>
    <message>
        <source>Not decided yet</source>
        <translation>لم يُبتّ فيه بعد</translation>
    </message>
    <message>
        <source>Withdraw</source>
        <translation>سحب</translation>
    </message>
    <message>
        <source>Declined</source>
        <translation>مرفوض</translation>
    </message>
    <message>
        <source>Accepted</source>
        <translation>مقبول</translation>
    </message>
    <message>
        <source>You will need the one that you have now.</source>
        <translation>ستحتاج إلى رقمك السري الحالي.</translation>
    </message>
    <message>
        <source>Change my PIN</source>
        <translation>تغيير رقمي السري</translation>
    </message>
    <message>
        <source>Link an ID, or enrol your eye.</source>
        <translation>اربط هوية أو سجّل عينك.</translation>
    </message>
    <message>
        <source>Link an ID to your card.</source>
        <translation>اربط هوية ببطاقتك.</translation>
    </message>
    <message>
        <source>Sign in faster next time</source>
        <translation>دخول أسرع في المرة القادمة</translation>
    </message>
    <message>
        <source>Keep it</source>
        <translation>الاحتفاظ به</translation>
    </message>
    <message>
        <source>Erase it</source>
        <translation>حذفه</translation>
    </message>
    <message>
        <source>My borrowing history</source>
        <translation>سجل استعاراتي</translation>
    </message>
    <message>
        <source>You have chosen not to keep a history.</source>
        <translation>اخترت عدم الاحتفاظ بسجل.</translation>
    </message>
    <message>
        <source>It is kept until you erase it.</source>
        <translation>يُحفظ حتى تحذفه.</translation>
    </message>
    <message numerus="yes">
        <source>A loan is kept for %n day(s) after its return.</source>
        <translation>
            <numerusform>لا تُحفظ الاستعارة بعد إرجاعها.</numerusform>
            <numerusform>تُحفظ الاستعارة يومًا واحدًا بعد إرجاعها.</numerusform>
            <numerusform>تُحفظ الاستعارة يومين بعد إرجاعها.</numerusform>
            <numerusform>تُحفظ الاستعارة %n أيام بعد إرجاعها.</numerusform>
            <numerusform>تُحفظ الاستعارة %n يومًا بعد إرجاعها.</numerusform>
            <numerusform>تُحفظ الاستعارة %n يوم بعد إرجاعها.</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>AccountPage</name>
    <message>
        <source>My account</source>
        <translation>حسابي</translation>
    </message>
    <message>
        <source>Sort by author</source>
        <translation>ترتيب حسب المؤلف</translation>
    </message>
    <message>
        <source>Renew all</source>
        <translation>تجديد الكل</translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation>ابحث عن كتاب</translation>
    </message>
    <message>
        <source>Suggest a purchase</source>
        <translation>اقترح شراء كتاب</translation>
    </message>
    <message>
        <source>Borrow</source>
        <translation>استعارة</translation>
    </message>
    <message>
        <source>Return</source>
        <translation>إرجاع</translation>
    </message>
    <message>
        <source>Sort by due date</source>
        <translation>ترتيب حسب الموعد</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>لحظة من فضلك…</translation>
    </message>
    <message>
        <source>My loans</source>
        <translation>استعاراتي</translation>
    </message>
    <message>
        <source>My holds</source>
        <translation>حجوزاتي</translation>
    </message>
    <message>
        <source>Fines</source>
        <translation>الغرامات</translation>
    </message>
    <message>
        <source>History</source>
        <translation>السجل</translation>
    </message>
    <message>
        <source>Suggestions</source>
        <translation>الاقتراحات</translation>
    </message>
    <message>
        <source>PIN and privacy</source>
        <translation>الرقم السري والخصوصية</translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) ready to collect</source>
        <translation>
            <numerusform>لا حجوزات جاهزة</numerusform>
            <numerusform>حجز واحد جاهز للاستلام</numerusform>
            <numerusform>حجزان جاهزان للاستلام</numerusform>
            <numerusform>%n حجوزات جاهزة للاستلام</numerusform>
            <numerusform>%n حجزًا جاهزًا للاستلام</numerusform>
            <numerusform>%n حجز جاهز للاستلام</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) on loan</source>
        <translation>
            <numerusform>لا كتب مستعارة</numerusform>
            <numerusform>كتاب واحد مستعار</numerusform>
            <numerusform>كتابان مستعاران</numerusform>
            <numerusform>%n كتب مستعارة</numerusform>
            <numerusform>%n كتابًا مستعارًا</numerusform>
            <numerusform>%n كتاب مستعار</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n overdue</source>
        <translation>
            <numerusform>المتأخر: %n</numerusform>
            <numerusform>المتأخر: %n</numerusform>
            <numerusform>المتأخر: %n</numerusform>
            <numerusform>المتأخر: %n</numerusform>
            <numerusform>المتأخر: %n</numerusform>
            <numerusform>المتأخر: %n</numerusform>
        </translation>
    </message>
    <message>
        <source>Offline, so it may be out of date</source>
        <translation>دون اتصال، وقد لا تكون البيانات محدّثة</translation>
    </message>
    <message>
        <source>You owe {} in all. You can pay at the desk.</source>
        <translation>إجمالي المستحق عليك {}. يمكنك الدفع لدى مكتب الخدمة.</translation>
    </message>
    <message>
        <source>Books that you have asked the library to buy</source>
        <translation>الكتب التي طلبت من المكتبة شراءها</translation>
    </message>
    <message>
        <source>Your membership runs through {}.</source>
        <translation>عضويتك سارية حتى {}.</translation>
    </message>
    <message>
        <source>You have nothing on loan.</source>
        <translation>ليست لديك كتب مستعارة.</translation>
    </message>
    <message>
        <source>You have no holds. Find a book that is out, and you can place one.</source>
        <translation>ليست لديك حجوزات. ابحث عن كتاب معار لتحجزه.</translation>
    </message>
    <message>
        <source>You have no holds.</source>
        <translation>ليست لديك حجوزات.</translation>
    </message>
    <message>
        <source>There are no fines to show.</source>
        <translation>لا توجد غرامات لعرضها.</translation>
    </message>
    <message>
        <source>There are no past loans to show.</source>
        <translation>لا توجد استعارات سابقة.</translation>
    </message>
    <message>
        <source>You have not suggested anything yet.</source>
        <translation>لم تقترح شيئًا بعد.</translation>
    </message>
    <message>
        <source>Please ask at the desk.</source>
        <translation>يُرجى مراجعة مكتب الخدمة.</translation>
    </message>
</context>
<context>
    <name>AidsOverlay</name>
    <message>
        <source>Large text</source>
        <translation>خط كبير</translation>
    </message>
    <message>
        <source>High contrast</source>
        <translation>تباين عالٍ</translation>
    </message>
    <message>
        <source>Lower the buttons</source>
        <translation>إنزال الأزرار</translation>
    </message>
    <message>
        <source>More time</source>
        <translation>وقت أطول</translation>
    </message>
    <message>
        <source>Speech</source>
        <translation>النطق</translation>
    </message>
    <message>
        <source>Speak titles and names</source>
        <translation>نطق العناوين والأسماء</translation>
    </message>
    <message>
        <source>These last until the end of your visit.</source>
        <translation>تبقى هذه الخيارات حتى نهاية زيارتك.</translation>
    </message>
    <message>
        <source>Accessibility</source>
        <translation>تسهيلات الاستخدام</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>تم</translation>
    </message>
</context>
<context>
    <name>BorrowBooksPage</name>
    <message>
        <source>Return books</source>
        <translation>إرجاع كتب</translation>
    </message>
    <message>
        <source>Scan a book to borrow it</source>
        <translation>امسح كتابًا لاستعارته</translation>
    </message>
    <message>
        <source>Scan your next book</source>
        <translation>امسح الكتاب التالي</translation>
    </message>
</context>
<context>
    <name>CardPage</name>
    <message>
        <source>Use my eye</source>
        <translation>استخدام بصمة العين</translation>
    </message>
    <message>
        <source>Scan your library card</source>
        <translation>امسح بطاقة المكتبة</translation>
    </message>
    <message numerus="yes">
        <source>Your %n book(s) will be lent to you once you have signed in.</source>
        <translation>
            <numerusform>ستُعار الكتب بعد تسجيل الدخول.</numerusform>
            <numerusform>سيُعار كتابك بعد تسجيل الدخول.</numerusform>
            <numerusform>سيُعار كتاباك بعد تسجيل الدخول.</numerusform>
            <numerusform>ستُعار %n كتب بعد تسجيل الدخول.</numerusform>
            <numerusform>سيُعار %n كتابًا بعد تسجيل الدخول.</numerusform>
            <numerusform>سيُعار %n كتاب بعد تسجيل الدخول.</numerusform>
        </translation>
    </message>
    <message>
        <source>Hold its barcode under the scanner, so that we know who you are.</source>
        <translation>ضع رمزها الشريطي تحت الماسح لنتعرف عليك.</translation>
    </message>
    <message>
        <source>Hold its barcode under the scanner. Your books come next.</source>
        <translation>ضع رمزها الشريطي تحت الماسح، ثم امسح كتبك.</translation>
    </message>
</context>
<context>
    <name>CatalogueWords</name>
    <message>
        <source>Ask at the desk where it is.</source>
        <translation>اسأل مكتب الخدمة عن مكانه.</translation>
    </message>
    <message>
        <source>Fetch it, and borrow it here.</source>
        <translation>أحضره واستعره من هنا.</translation>
    </message>
    <message>
        <source>You are welcome to read it here.</source>
        <translation>يمكنك قراءته داخل المكتبة.</translation>
    </message>
    <message>
        <source>Place a hold, and we will keep the next copy for you.</source>
        <translation>احجزه وسنحتفظ لك بالنسخة التالية.</translation>
    </message>
    <message>
        <source>Please ask at the desk.</source>
        <translation>يُرجى مراجعة مكتب الخدمة.</translation>
    </message>
    <message>
        <source>Hold this copy</source>
        <translation>حجز هذه النسخة</translation>
    </message>
    <message numerus="yes">
        <source>%n on the shelf</source>
        <translation>
            <numerusform>على الرف: %n</numerusform>
            <numerusform>على الرف: %n</numerusform>
            <numerusform>على الرف: %n</numerusform>
            <numerusform>على الرف: %n</numerusform>
            <numerusform>على الرف: %n</numerusform>
            <numerusform>على الرف: %n</numerusform>
        </translation>
    </message>
    <message>
        <source>For reading here</source>
        <translation>للقراءة في المكتبة</translation>
    </message>
    <message>
        <source>None on the shelf</source>
        <translation>لا نسخ على الرف</translation>
    </message>
    <message>
        <source>No copies</source>
        <translation>لا توجد نسخ</translation>
    </message>
    <message>
        <source>On the shelf</source>
        <translation>على الرف</translation>
    </message>
    <message>
        <source>On loan</source>
        <translation>مُعار</translation>
    </message>
    <message>
        <source>Held for a reader</source>
        <translation>محجوز لقارئ</translation>
    </message>
    <message>
        <source>Not available</source>
        <translation>غير متاح</translation>
    </message>
</context>
<context>
    <name>ChoosePage</name>
    <message>
        <source>Books scanned before</source>
        <translation>الكتب الممسوحة سابقًا</translation>
    </message>
    <message>
        <source>Borrow or return?</source>
        <translation>استعارة أم إرجاع؟</translation>
    </message>
    <message>
        <source>Tap what you would like to do.</source>
        <translation>المس ما تريد فعله.</translation>
    </message>
</context>
<context>
    <name>ConfirmPage</name>
    <message>
        <source>No, keep it</source>
        <translation>لا، أبقِه</translation>
    </message>
    <message>
        <source>Accept the fee?</source>
        <translation>هل تقبل الرسوم؟</translation>
    </message>
    <message>
        <source>A fee</source>
        <translation>رسوم</translation>
    </message>
    <message>
        <source>No, thank you</source>
        <translation>لا، شكرًا</translation>
    </message>
    <message>
        <source>Yes, accept it</source>
        <translation>نعم، أقبل</translation>
    </message>
    <message>
        <source>The library charges for this loan.</source>
        <translation>تفرض المكتبة رسومًا على هذه الاستعارة.</translation>
    </message>
    <message>
        <source>{} will be added to what you owe.</source>
        <translation>سيُضاف {} إلى المستحق عليك.</translation>
    </message>
    <message>
        <source>Cancel this hold?</source>
        <translation>هل تريد إلغاء هذا الحجز؟</translation>
    </message>
    <message>
        <source>Your hold</source>
        <translation>حجزك</translation>
    </message>
    <message>
        <source>Yes, cancel it</source>
        <translation>نعم، ألغِه</translation>
    </message>
    <message>
        <source>You will lose your place in the queue.</source>
        <translation>ستفقد دورك في قائمة الانتظار.</translation>
    </message>
    <message>
        <source>It is waiting for you, and will no longer be kept.</source>
        <translation>الكتاب في انتظارك، ولن نحتفظ به لك بعد الآن.</translation>
    </message>
    <message>
        <source>Erase your history?</source>
        <translation>هل تريد حذف سجلك؟</translation>
    </message>
    <message>
        <source>Your history</source>
        <translation>سجلك</translation>
    </message>
    <message>
        <source>Yes, erase it</source>
        <translation>نعم، احذفه</translation>
    </message>
    <message>
        <source>Your past loans will be forgotten for good, and no more will be kept.</source>
        <translation>ستُمحى استعاراتك السابقة نهائيًا، ولن يُحفظ غيرها.</translation>
    </message>
</context>
<context>
    <name>Consent</name>
    <message>
        <source>The library will keep a pattern made from the blood vessels in your eye. It keeps no picture.</source>
        <extracomment>What a member agrees to. It is kept with their enrolment, word for word.</extracomment>
        <translation>ستحتفظ المكتبة بنمط مأخوذ من الأوعية الدموية في عينك. ولا تحتفظ بأي صورة.</translation>
    </message>
    <message>
        <source>The pattern is encrypted, is copied to the library’s kiosks, and is used only to sign you in.</source>
        <translation>النمط مشفّر، ويُنسخ إلى أجهزة المكتبة، ولا يُستخدم إلا لتسجيل دخولك.</translation>
    </message>
    <message>
        <source>This is your choice. Your card and PIN will always work.</source>
        <translation>الخيار لك. ستعمل بطاقتك ورقمك السري دائمًا.</translation>
    </message>
    <message>
        <source>You can erase the pattern at any time, here or at the desk.</source>
        <translation>يمكنك حذف النمط في أي وقت، هنا أو لدى مكتب الخدمة.</translation>
    </message>
</context>
<context>
    <name>ConsentPage</name>
    <message>
        <source>No, thank you</source>
        <translation>لا، شكرًا</translation>
    </message>
    <message>
        <source>I agree</source>
        <translation>أوافق</translation>
    </message>
    <message>
        <source>Before you enrol your eye</source>
        <translation>قبل تسجيل عينك</translation>
    </message>
</context>
<context>
    <name>EyePage</name>
    <message>
        <source>And once more</source>
        <translation>مرة أخرى</translation>
    </message>
    <message>
        <source>Look into the scanner</source>
        <translation>انظر في الماسح</translation>
    </message>
    <message>
        <source>Back</source>
        <translation>السابق</translation>
    </message>
    <message>
        <source>Use my PIN</source>
        <translation>استخدام رقمي السري</translation>
    </message>
    <message>
        <source>Use my card</source>
        <translation>استخدام بطاقتي</translation>
    </message>
    <message>
        <source>The picture is blurred. Hold still, and look at the light.</source>
        <translation>الصورة غير واضحة. اثبت وانظر إلى الضوء.</translation>
    </message>
    <message>
        <source>The picture is too dark. Open your eye wide, and come closer.</source>
        <translation>الصورة معتمة. افتح عينك جيدًا واقترب.</translation>
    </message>
    <message>
        <source>The picture is too bright. Take off your glasses, if you wear any.</source>
        <translation>الصورة ساطعة جدًا. انزع نظارتك إن كنت ترتديها.</translation>
    </message>
    <message>
        <source>That was good. Look away, then look in again with the same eye.</source>
        <translation>أحسنت. أبعد نظرك ثم انظر مجددًا بالعين نفسها.</translation>
    </message>
    <message>
        <source>No eye is in view. Come close, and look at the light.</source>
        <translation>لا تظهر أي عين. اقترب وانظر إلى الضوء.</translation>
    </message>
    <message>
        <source>Come close, and look at the light.</source>
        <translation>اقترب وانظر إلى الضوء.</translation>
    </message>
</context>
<context>
    <name>FindPage</name>
    <message>
        <source>Books found</source>
        <translation>نتائج البحث</translation>
    </message>
    <message>
        <source>Search</source>
        <translation>بحث</translation>
    </message>
    <message>
        <source>By author</source>
        <translation>حسب المؤلف</translation>
    </message>
    <message>
        <source>By subject</source>
        <translation>حسب الموضوع</translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation>ابحث عن كتاب</translation>
    </message>
    <message>
        <source>Suggest a purchase</source>
        <translation>اقترح شراء كتاب</translation>
    </message>
    <message>
        <source>A title, an author or a subject</source>
        <translation>عنوان أو مؤلف أو موضوع</translation>
    </message>
    <message>
        <source>Type a few letters, and books will appear here.</source>
        <translation>اكتب بضعة أحرف وستظهر الكتب هنا.</translation>
    </message>
    <message>
        <source>How the author’s name begins</source>
        <translation>بداية اسم المؤلف</translation>
    </message>
    <message>
        <source>A subject, or choose from the list</source>
        <translation>اكتب موضوعًا أو اختر من القائمة</translation>
    </message>
    <message>
        <source>Nothing found. Check the spelling, or try fewer words.</source>
        <translation>لا نتائج. تحقق من الإملاء أو استخدم كلمات أقل.</translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) found</source>
        <translation>
            <numerusform>لم يُعثر على كتب</numerusform>
            <numerusform>عُثر على كتاب واحد</numerusform>
            <numerusform>عُثر على كتابين</numerusform>
            <numerusform>عُثر على %n كتب</numerusform>
            <numerusform>عُثر على %n كتابًا</numerusform>
            <numerusform>عُثر على %n كتاب</numerusform>
        </translation>
    </message>
    <message>
        <source>Many books found. Type more to narrow them down.</source>
        <translation>النتائج كثيرة. اكتب المزيد.</translation>
    </message>
</context>
<context>
    <name>FooterBar</name>
    <message>
        <source>Speech</source>
        <translation>النطق</translation>
    </message>
    <message>
        <source>Speak titles</source>
        <translation>نطق العناوين</translation>
    </message>
    <message>
        <source>Accessibility</source>
        <translation>تسهيلات الاستخدام</translation>
    </message>
</context>
<context>
    <name>HeaderBar</name>
    <message>
        <source>Library self-service</source>
        <translation>الخدمة الذاتية للمكتبة</translation>
    </message>
    <message>
        <source>Scanner unplugged</source>
        <extracomment>How long staff hold the logo down. What is wrong with the kiosk, in the words that it shows.</extracomment>
        <translation>الماسح غير موصول</translation>
    </message>
    <message>
        <source>Please ask at the desk</source>
        <translation>راجع مكتب الخدمة</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>لحظة من فضلك…</translation>
    </message>
    <message>
        <source>Signed in</source>
        <translation>تم الدخول</translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) on loan</source>
        <translation>
            <numerusform>لا كتب مستعارة</numerusform>
            <numerusform>كتاب واحد مستعار</numerusform>
            <numerusform>كتابان مستعاران</numerusform>
            <numerusform>%n كتب مستعارة</numerusform>
            <numerusform>%n كتابًا مستعارًا</numerusform>
            <numerusform>%n كتاب مستعار</numerusform>
        </translation>
    </message>
    <message>
        <source>{} of {} on loan</source>
        <translation>المستعار {} من {}</translation>
    </message>
    <message>
        <source>Offline · returns are saved</source>
        <translation>دون اتصال · الإرجاعات محفوظة</translation>
    </message>
    <message>
        <source>Offline · all scans are saved</source>
        <translation>دون اتصال · كل شيء محفوظ</translation>
    </message>
    <message numerus="yes">
        <source>Offline %n min · scans saved</source>
        <translation>
            <numerusform>دون اتصال · كل شيء محفوظ</numerusform>
            <numerusform>دون اتصال منذ دقيقة · كل شيء محفوظ</numerusform>
            <numerusform>دون اتصال منذ دقيقتين · كل شيء محفوظ</numerusform>
            <numerusform>دون اتصال منذ %n دقائق · كل شيء محفوظ</numerusform>
            <numerusform>دون اتصال منذ %n دقيقة · كل شيء محفوظ</numerusform>
            <numerusform>دون اتصال منذ %n دقيقة · كل شيء محفوظ</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Offline %n hour(s) · scans saved</source>
        <translation>
            <numerusform>دون اتصال · كل شيء محفوظ</numerusform>
            <numerusform>دون اتصال منذ ساعة · كل شيء محفوظ</numerusform>
            <numerusform>دون اتصال منذ ساعتين · كل شيء محفوظ</numerusform>
            <numerusform>دون اتصال منذ %n ساعات · كل شيء محفوظ</numerusform>
            <numerusform>دون اتصال منذ %n ساعة · كل شيء محفوظ</numerusform>
            <numerusform>دون اتصال منذ %n ساعة · كل شيء محفوظ</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Offline %n day(s) · scans saved</source>
        <translation>
            <numerusform>دون اتصال · كل شيء محفوظ</numerusform>
            <numerusform>دون اتصال منذ يوم · كل شيء محفوظ</numerusform>
            <numerusform>دون اتصال منذ يومين · كل شيء محفوظ</numerusform>
            <numerusform>دون اتصال منذ %n أيام · كل شيء محفوظ</numerusform>
            <numerusform>دون اتصال منذ %n يومًا · كل شيء محفوظ</numerusform>
            <numerusform>دون اتصال منذ %n يوم · كل شيء محفوظ</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>HintWords</name>
    <message>
        <source>Done</source>
        <translation>تم</translation>
    </message>
    <message>
        <source>Try again</source>
        <translation>حاول مجددًا</translation>
    </message>
    <message>
        <source>Not borrowed</source>
        <translation>لم يُستعر</translation>
    </message>
    <message>
        <source>That book is not borrowed yet.</source>
        <translation>لم يُستعر هذا الكتاب بعد.</translation>
    </message>
    <message>
        <source>Enter your PIN first, then scan it again.</source>
        <translation>أدخل رقمك السري أولًا، ثم امسحه مجددًا.</translation>
    </message>
    <message>
        <source>That’s your card</source>
        <translation>هذه بطاقتك</translation>
    </message>
    <message>
        <source>You are already signed in.</source>
        <translation>سجّلت دخولك بالفعل.</translation>
    </message>
    <message>
        <source>Scan a book, or tap Finish to leave.</source>
        <translation>امسح كتابًا، أو المس «إنهاء» للخروج.</translation>
    </message>
    <message>
        <source>That PIN is too short.</source>
        <translation>الرقم السري قصير جدًا.</translation>
    </message>
    <message>
        <source>Choose one of 4 to 12 digits.</source>
        <translation>اختر رقمًا من 4 إلى 12 خانة.</translation>
    </message>
    <message>
        <source>Those two did not match.</source>
        <translation>المحاولتان غير متطابقتين.</translation>
    </message>
    <message>
        <source>Choose your new PIN again.</source>
        <translation>اختر رقمك السري الجديد مجددًا.</translation>
    </message>
    <message>
        <source>It needs a title.</source>
        <translation>العنوان مطلوب.</translation>
    </message>
    <message>
        <source>Type it, then send.</source>
        <translation>اكتبه ثم أرسل.</translation>
    </message>
    <message>
        <source>Scan it again</source>
        <translation>امسحه مجددًا</translation>
    </message>
    <message>
        <source>Nothing is borrowed yet.</source>
        <translation>لم يُستعر شيء بعد.</translation>
    </message>
    <message>
        <source>Now that you are signed in, scan each book that you want.</source>
        <translation>الآن بعد تسجيل الدخول، امسح كل كتاب تريده.</translation>
    </message>
    <message>
        <source>Your ID is linked.</source>
        <translation>تم ربط هويتك.</translation>
    </message>
    <message>
        <source>Your ID is no longer linked.</source>
        <translation>أُلغي ربط هويتك.</translation>
    </message>
    <message>
        <source>Your eye is enrolled.</source>
        <translation>تم تسجيل عينك.</translation>
    </message>
    <message>
        <source>Your eye pattern is erased.</source>
        <translation>تم حذف نمط عينك.</translation>
    </message>
    <message>
        <source>Your PIN is changed.</source>
        <translation>تم تغيير رقمك السري.</translation>
    </message>
    <message>
        <source>Your hold is cancelled.</source>
        <translation>تم إلغاء حجزك.</translation>
    </message>
    <message>
        <source>Thank you. The library has your suggestion.</source>
        <translation>شكرًا لك. وصل اقتراحك إلى المكتبة.</translation>
    </message>
    <message>
        <source>Your suggestion is withdrawn.</source>
        <translation>تم سحب اقتراحك.</translation>
    </message>
    <message>
        <source>Your history will be kept from now on.</source>
        <translation>سيُحفظ سجلك من الآن.</translation>
    </message>
    <message>
        <source>Your history is erased, and no more will be kept.</source>
        <translation>حُذف سجلك ولن يُحفظ بعد الآن.</translation>
    </message>
</context>
<context>
    <name>Illustration</name>
    <message>
        <source>A library card under the scanner</source>
        <extracomment>Empty room that grows. A widget or a layout, alone or with its share of the room; a space in pixels; or STRETCH.</extracomment>
        <translation>بطاقة مكتبة تحت الماسح</translation>
    </message>
    <message>
        <source>An ID under the scanner</source>
        <translation>هوية تحت الماسح</translation>
    </message>
    <message>
        <source>A book’s label under the scanner</source>
        <translation>ملصق كتاب تحت الماسح</translation>
    </message>
    <message>
        <source>A book under the scanner, and then on the trolley</source>
        <translation>كتاب تحت الماسح ثم على العربة</translation>
    </message>
    <message>
        <source>The library’s label, and not the ISBN</source>
        <translation>ملصق المكتبة وليس ردمك (ISBN)</translation>
    </message>
    <message>
        <source>A kiosk that is paused</source>
        <translation>جهاز متوقف مؤقتًا</translation>
    </message>
</context>
<context>
    <name>Keyboard</name>
    <message>
        <source>Clear</source>
        <extracomment>A search ignores accents, so only letters that count as their own have keys. These two layouts, with Shift, have all of ASCII. The keys that change the keyboard itself and type nothing.</extracomment>
        <translation>حذف الكل</translation>
    </message>
    <message>
        <source>Space</source>
        <translation>مسافة</translation>
    </message>
    <message>
        <source>Erase</source>
        <translation>حذف</translation>
    </message>
</context>
<context>
    <name>KioskPage</name>
    <message>
        <source>Cancel</source>
        <extracomment>What Escape presses: the first of these that shows. Where the focus ring starts. Otherwise, at the first control.</extracomment>
        <translation>إلغاء</translation>
    </message>
    <message>
        <source>Back</source>
        <translation>السابق</translation>
    </message>
    <message>
        <source>Finish</source>
        <translation>إنهاء</translation>
    </message>
</context>
<context>
    <name>LinkIdPage</name>
    <message>
        <source>On a driving licence, it is on the back. We keep only a scrambled form of its number, and nothing else on it.</source>
        <translation>في رخصة القيادة تجده على الظهر. لا نحتفظ إلا بصيغة مشفّرة من رقمها، ولا شيء غير ذلك.</translation>
    </message>
    <message>
        <source>Scan your ID’s barcode</source>
        <translation>امسح رمز هويتك</translation>
    </message>
</context>
<context>
    <name>Narrator</name>
    <message>
        <source>Speech is off.</source>
        <extracomment>What a slow answer is added to, so that it does not cut off the page&apos;s own words.</extracomment>
        <translation>تم إيقاف النطق.</translation>
    </message>
    <message>
        <source>Signed in</source>
        <translation>تم الدخول</translation>
    </message>
    <message>
        <source>Speech is on.</source>
        <translation>تم تشغيل النطق.</translation>
    </message>
    <message>
        <source>Left and right arrows move between buttons. Up and down move through a list. Enter chooses, and Escape goes back. F1 reads the screen again.</source>
        <translation>السهمان الأيمن والأيسر للتنقل بين الأزرار، والأعلى والأسفل للتنقل في القائمة. مفتاح الإدخال للاختيار، ومفتاح الخروج للرجوع. ومفتاح F1 يعيد قراءة الشاشة.</translation>
    </message>
    <message>
        <source>Titles and names are not spoken. To hear them, choose Speak titles, or press F2.</source>
        <translation>لا تُنطق العناوين والأسماء. لسماعها اختر «نطق العناوين» أو اضغط F2.</translation>
    </message>
    <message>
        <source>The keypad is like a telephone’s, and no digit is spoken. Each digit starts from the middle key: move with the arrows, then press Enter. OK is at the bottom right.</source>
        <translation>لوحة الأرقام مثل لوحة الهاتف، ولا يُنطق أي رقم. يبدأ كل رقم من المفتاح الأوسط: تحرك بالأسهم ثم اضغط مفتاح الإدخال. زر موافق في أسفل اليمين.</translation>
    </message>
    <message>
        <source>Down leads to a keyboard, and up leads out of it.</source>
        <translation>السهم الأسفل يقود إلى لوحة مفاتيح، والأعلى يخرج منها.</translation>
    </message>
    <message>
        <source>Buttons: {}.</source>
        <translation>الأزرار: {}.</translation>
    </message>
    <message>
        <source>Line {} of {}.</source>
        <translation>السطر {} من {}.</translation>
    </message>
    <message>
        <source>Enter: {}.</source>
        <translation>مفتاح الإدخال: {}.</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>فتح</translation>
    </message>
    <message>
        <source>Digit key</source>
        <translation>مفتاح رقم</translation>
    </message>
    <message>
        <source>Selected.</source>
        <translation>محدَّد.</translation>
    </message>
    <message>
        <source>Not selected.</source>
        <translation>غير محدَّد.</translation>
    </message>
    <message numerus="yes">
        <source>%n letter(s) typed</source>
        <translation>
            <numerusform>الأحرف المكتوبة: %n</numerusform>
            <numerusform>الأحرف المكتوبة: %n</numerusform>
            <numerusform>الأحرف المكتوبة: %n</numerusform>
            <numerusform>الأحرف المكتوبة: %n</numerusform>
            <numerusform>الأحرف المكتوبة: %n</numerusform>
            <numerusform>الأحرف المكتوبة: %n</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>NewsPage</name>
    <message>
        <source>News from the library</source>
        <translation>أخبار المكتبة</translation>
    </message>
    <message>
        <source>There is no news just now.</source>
        <translation>لا توجد أخبار حاليًا.</translation>
    </message>
</context>
<context>
    <name>OptionsPage</name>
    <message>
        <source>Sign in faster next time</source>
        <translation>دخول أسرع في المرة القادمة</translation>
    </message>
    <message>
        <source>Link an ID</source>
        <translation>ربط هوية</translation>
    </message>
    <message>
        <source>Unlink my ID</source>
        <translation>إلغاء ربط هويتي</translation>
    </message>
    <message>
        <source>Enrol my eye</source>
        <translation>تسجيل بصمة العين</translation>
    </message>
    <message>
        <source>Erase my eye pattern</source>
        <translation>حذف نمط عيني</translation>
    </message>
    <message>
        <source>With an ID</source>
        <translation>بالهوية</translation>
    </message>
    <message>
        <source>With your eye</source>
        <translation>بالعين</translation>
    </message>
    <message>
        <source>Your ID is linked. Scan it in place of your card, then enter your PIN.</source>
        <translation>هويتك مربوطة. امسحها بدل بطاقتك ثم أدخل رقمك السري.</translation>
    </message>
    <message>
        <source>Scan a driving licence, or a campus or staff card, in place of your card.</source>
        <translation>امسح رخصة قيادة أو بطاقة جامعية أو وظيفية بدل بطاقتك.</translation>
    </message>
    <message>
        <source>Your eye is enrolled. Your card and PIN still work too.</source>
        <translation>عينك مسجّلة. وما زالت بطاقتك ورقمك السري يعملان.</translation>
    </message>
    <message>
        <source>Look into the eye scanner to sign in. Enrolling takes half a minute.</source>
        <translation>انظر في ماسح العين لتسجيل الدخول. يستغرق التسجيل نصف دقيقة.</translation>
    </message>
</context>
<context>
    <name>OutOfServicePage</name>
    <message>
        <source>Out of service</source>
        <translation>خارج الخدمة</translation>
    </message>
    <message>
        <source>Sorry! Please borrow and return at the desk for now.</source>
        <translation>نعتذر! يُرجى الاستعارة والإرجاع لدى مكتب الخدمة حاليًا.</translation>
    </message>
    <message>
        <source>For staff: {}</source>
        <translation>للموظفين: {}</translation>
    </message>
</context>
<context>
    <name>PinDots</name>
    <message numerus="yes">
        <source>%n digit(s) entered</source>
        <translation>
            <numerusform>عدد الأرقام المُدخلة: %n</numerusform>
            <numerusform>عدد الأرقام المُدخلة: %n</numerusform>
            <numerusform>عدد الأرقام المُدخلة: %n</numerusform>
            <numerusform>عدد الأرقام المُدخلة: %n</numerusform>
            <numerusform>عدد الأرقام المُدخلة: %n</numerusform>
            <numerusform>عدد الأرقام المُدخلة: %n</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>PinPage</name>
    <message>
        <source>Use my eye</source>
        <translation>استخدام بصمة العين</translation>
    </message>
    <message>
        <source>Enter your PIN</source>
        <translation>أدخل رقمك السري</translation>
    </message>
    <message>
        <source>Type it on the keypad, then tap OK.</source>
        <translation>اكتبه على لوحة الأرقام ثم المس «موافق».</translation>
    </message>
    <message>
        <source>Once more, to confirm that this eye is yours.</source>
        <translation>مرة أخرى لتأكيد أن هذه عينك.</translation>
    </message>
    <message>
        <source>Enter your current PIN</source>
        <translation>أدخل رقمك السري الحالي</translation>
    </message>
    <message>
        <source>Choose a new PIN</source>
        <translation>اختر رقمًا سريًا جديدًا</translation>
    </message>
    <message>
        <source>It needs 4 to 12 digits. Then tap OK.</source>
        <translation>من 4 إلى 12 خانة. ثم المس «موافق».</translation>
    </message>
    <message>
        <source>Enter your new PIN again</source>
        <translation>أعد إدخال الرقم السري الجديد</translation>
    </message>
    <message>
        <source>Erase</source>
        <extracomment>The middle of the pad. A listener counts from it, since no digit is ever spoken.</extracomment>
        <translation>حذف</translation>
    </message>
    <message>
        <source>OK</source>
        <translation>موافق</translation>
    </message>
</context>
<context>
    <name>Preview</name>
    <message>
        <source>What the camera sees</source>
        <translation>ما تراه الكاميرا</translation>
    </message>
    <message>
        <source>The eye scanner is not working</source>
        <translation>ماسح العين معطل</translation>
    </message>
    <message>
        <source>The camera is not working</source>
        <translation>الكاميرا معطلة</translation>
    </message>
    <message>
        <source>Hold the barcode in the frame</source>
        <translation>ضع الرمز داخل الإطار</translation>
    </message>
</context>
<context>
    <name>PromptPage</name>
    <message>
        <source>Borrow</source>
        <translation>استعارة</translation>
    </message>
    <message>
        <source>With your card</source>
        <translation>ببطاقتك</translation>
    </message>
    <message>
        <source>Return</source>
        <translation>إرجاع</translation>
    </message>
    <message>
        <source>No card needed</source>
        <translation>دون بطاقة</translation>
    </message>
</context>
<context>
    <name>Receipt</name>
    <message>
        <source>Your receipt</source>
        <translation>إيصالك</translation>
    </message>
    <message>
        <source>Library card</source>
        <translation>بطاقة المكتبة</translation>
    </message>
    <message>
        <source>Borrowed</source>
        <translation>تمت الاستعارة</translation>
    </message>
    <message>
        <source>Renewed</source>
        <translation>تم التجديد</translation>
    </message>
    <message>
        <source>Returned</source>
        <translation>تم الإرجاع</translation>
    </message>
    <message>
        <source>Holds placed</source>
        <translation>الحجوزات</translation>
    </message>
    <message>
        <source>Not completed</source>
        <translation>لم يكتمل</translation>
    </message>
    <message>
        <source>Please ask at the desk before you leave.</source>
        <translation>يُرجى مراجعة مكتب الخدمة قبل المغادرة.</translation>
    </message>
    <message>
        <source>The kiosk was offline. Your account will show this visit once it reconnects.</source>
        <translation>كان الجهاز غير متصل. ستظهر هذه الزيارة في حسابك عند عودة الاتصال.</translation>
    </message>
    <message>
        <source>Thank you</source>
        <translation>شكرًا لك</translation>
    </message>
    <message>
        <source>ON HOLD</source>
        <extracomment>The heading of a slip for a book that somebody is waiting for.</extracomment>
        <translation>محجوز</translation>
    </message>
    <message>
        <source>SEND TO</source>
        <extracomment>The heading of a slip, above the name of a department or branch.</extracomment>
        <translation>يُرسل إلى</translation>
    </message>
    <message>
        <source>FOR STAFF</source>
        <translation>للموظفين</translation>
    </message>
    <message>
        <source>Collect by</source>
        <extracomment>A date follows, on the next line.</extracomment>
        <translation>آخر موعد للاستلام</translation>
    </message>
    <message>
        <source>Barcode</source>
        <translation>الرمز</translation>
    </message>
    <message>
        <source>Call number</source>
        <translation>رقم الطلب</translation>
    </message>
    <message>
        <source>Shelf</source>
        <translation>الرف</translation>
    </message>
    <message>
        <source>Reference</source>
        <translation>الرقم المرجعي</translation>
    </message>
    <message>
        <source>Fines</source>
        <translation>الغرامات</translation>
    </message>
    <message>
        <source>Paid</source>
        <translation>المدفوع</translation>
    </message>
    <message>
        <source>Waived</source>
        <translation>المبلغ المُعفى منه</translation>
    </message>
    <message>
        <source>Still to pay</source>
        <translation>المتبقي</translation>
    </message>
</context>
<context>
    <name>RefusalWords</name>
    <message>
        <source>This kiosk can’t do that.</source>
        <translation>لا يمكن لهذا الجهاز فعل ذلك.</translation>
    </message>
    <message>
        <source>Please ask at the desk.</source>
        <translation>يُرجى مراجعة مكتب الخدمة.</translation>
    </message>
    <message>
        <source>scan the library’s label</source>
        <translation>امسح ملصق المكتبة</translation>
    </message>
    <message>
        <source>stays in the library</source>
        <translation>لا يخرج من المكتبة</translation>
    </message>
    <message>
        <source>on loan to someone else</source>
        <translation>معار لشخص آخر</translation>
    </message>
    <message>
        <source>held for another reader</source>
        <translation>محجوز لقارئ آخر</translation>
    </message>
    <message>
        <source>a second copy</source>
        <translation>نسخة ثانية</translation>
    </message>
    <message>
        <source>over the loan limit</source>
        <translation>تجاوز حد الاستعارة</translation>
    </message>
    <message>
        <source>someone is waiting for it</source>
        <translation>هناك من ينتظره</translation>
    </message>
    <message>
        <source>too late to renew</source>
        <translation>فات وقت التجديد</translation>
    </message>
    <message>
        <source>no renewals left</source>
        <translation>نفدت مرات التجديد</translation>
    </message>
    <message>
        <source>the date would be no later</source>
        <translation>لن يتغير موعد الإرجاع</translation>
    </message>
    <message>
        <source>it has a fee</source>
        <translation>عليه رسوم</translation>
    </message>
    <message>
        <source>it may not be recorded</source>
        <translation>ربما لم يُسجَّل</translation>
    </message>
    <message>
        <source>ask at the desk</source>
        <translation>راجع مكتب الخدمة</translation>
    </message>
    <message>
        <source>A book is overdue.</source>
        <translation>لديك كتاب متأخر.</translation>
    </message>
    <message>
        <source>Return it to borrow again.</source>
        <translation>أرجعه لتستعير مجددًا.</translation>
    </message>
    <message>
        <source>A book was kept far too long.</source>
        <translation>تأخر أحد الكتب طويلًا.</translation>
    </message>
    <message>
        <source>All your books must come back, and all fines be paid.</source>
        <translation>يجب إرجاع كل كتبك ودفع كل الغرامات.</translation>
    </message>
    <message>
        <source>A book was late.</source>
        <translation>تأخر إرجاع كتاب.</translation>
    </message>
    <message>
        <source>Borrowing is suspended through {}.</source>
        <translation>الاستعارة موقوفة حتى نهاية يوم {}.</translation>
    </message>
    <message>
        <source>You owe {}.</source>
        <translation>المستحق عليك {}.</translation>
    </message>
    <message>
        <source>Pay at the desk to borrow again.</source>
        <translation>ادفع لدى مكتب الخدمة لتستعير مجددًا.</translation>
    </message>
    <message>
        <source>There is a fine to pay.</source>
        <translation>هناك غرامة مستحقة.</translation>
    </message>
    <message>
        <source>The library has paused your card.</source>
        <translation>أوقفت المكتبة بطاقتك مؤقتًا.</translation>
    </message>
    <message>
        <source>We don’t know that barcode.</source>
        <translation>لا نعرف هذا الرمز.</translation>
    </message>
    <message>
        <source>Scan your library card again. If it still fails, ask at the desk.</source>
        <translation>امسح بطاقتك مجددًا. وإن لم تنجح فراجع مكتب الخدمة.</translation>
    </message>
    <message>
        <source>This card was reported lost.</source>
        <translation>أُبلغ عن فقد هذه البطاقة.</translation>
    </message>
    <message>
        <source>It no longer works. The desk will give you a new one.</source>
        <translation>لم تعد تعمل. سيعطيك مكتب الخدمة بطاقة جديدة.</translation>
    </message>
    <message>
        <source>That PIN is not right.</source>
        <translation>الرقم السري غير صحيح.</translation>
    </message>
    <message>
        <source>Too many wrong PINs.</source>
        <translation>محاولات خاطئة كثيرة.</translation>
    </message>
    <message>
        <source>This card is locked for a while. The desk can unlock it now.</source>
        <translation>البطاقة مقفلة لبعض الوقت. يمكن لمكتب الخدمة فتحها الآن.</translation>
    </message>
    <message>
        <source>Your membership has ended.</source>
        <translation>انتهت عضويتك.</translation>
    </message>
    <message>
        <source>You can renew it at the desk.</source>
        <translation>يمكنك تجديدها لدى مكتب الخدمة.</translation>
    </message>
    <message>
        <source>You can’t borrow just now.</source>
        <translation>لا يمكنك الاستعارة الآن.</translation>
    </message>
    <message>
        <source>Someone has suggested it already.</source>
        <translation>اقترحه شخص آخر من قبل.</translation>
    </message>
    <message>
        <source>The library will consider it. Thank you.</source>
        <translation>ستنظر المكتبة فيه. شكرًا لك.</translation>
    </message>
    <message>
        <source>Please return it by its due date.</source>
        <translation>يُرجى إرجاعه في موعده.</translation>
    </message>
    <message>
        <source>Someone is waiting for it.</source>
        <translation>هناك من ينتظره.</translation>
    </message>
    <message>
        <source>It has no renewals left.</source>
        <translation>نفدت مرات تجديده.</translation>
    </message>
    <message>
        <source>It is too late to renew it.</source>
        <translation>فات وقت تجديده.</translation>
    </message>
    <message>
        <source>Please return it soon.</source>
        <translation>يُرجى إرجاعه قريبًا.</translation>
    </message>
    <message>
        <source>Renewing would not give you any longer.</source>
        <translation>التجديد لن يمنحك وقتًا أطول.</translation>
    </message>
    <message>
        <source>It is not on loan to you.</source>
        <translation>هذا الكتاب ليس معارًا لك.</translation>
    </message>
    <message>
        <source>There is nothing to renew.</source>
        <translation>لا يوجد ما يُجدَّد.</translation>
    </message>
    <message>
        <source>A copy is on the shelf.</source>
        <translation>توجد نسخة على الرف.</translation>
    </message>
    <message>
        <source>Fetch it, and borrow it here.</source>
        <translation>أحضره واستعره من هنا.</translation>
    </message>
    <message>
        <source>You are in the queue already.</source>
        <translation>أنت في قائمة الانتظار بالفعل.</translation>
    </message>
    <message>
        <source>Your holds are in My account.</source>
        <translation>تجد حجوزاتك في «حسابي».</translation>
    </message>
    <message>
        <source>The queue for this copy is full.</source>
        <translation>قائمة انتظار هذه النسخة ممتلئة.</translation>
    </message>
    <message>
        <source>Try another copy, or ask at the desk.</source>
        <translation>جرّب نسخة أخرى أو راجع مكتب الخدمة.</translation>
    </message>
    <message>
        <source>You have it on loan.</source>
        <translation>هذا الكتاب معار لك.</translation>
    </message>
    <message>
        <source>You can renew it in My account.</source>
        <translation>يمكنك تجديده من «حسابي».</translation>
    </message>
    <message>
        <source>No copy can be lent just now.</source>
        <translation>لا توجد نسخة للإعارة حاليًا.</translation>
    </message>
    <message>
        <source>This kiosk is offline.</source>
        <translation>هذا الجهاز غير متصل.</translation>
    </message>
    <message>
        <source>Try again later, or ask at the desk.</source>
        <translation>حاول لاحقًا أو راجع مكتب الخدمة.</translation>
    </message>
    <message>
        <source>That is the publisher’s barcode.</source>
        <translation>هذا رمز الناشر.</translation>
    </message>
    <message>
        <source>Scan the library’s own label. Look inside the cover too.</source>
        <translation>امسح ملصق المكتبة. ابحث داخل الغلاف أيضًا.</translation>
    </message>
    <message>
        <source>Scan the library’s label again. If it still fails, ask at the desk.</source>
        <translation>امسح ملصق المكتبة مجددًا. وإن لم تنجح فراجع مكتب الخدمة.</translation>
    </message>
    <message>
        <source>This book stays in the library.</source>
        <translation>هذا الكتاب لا يخرج من المكتبة.</translation>
    </message>
    <message>
        <source>You are welcome to read it here.</source>
        <translation>يمكنك قراءته داخل المكتبة.</translation>
    </message>
    <message>
        <source>It is on loan to someone else.</source>
        <translation>إنه معار لشخص آخر.</translation>
    </message>
    <message>
        <source>If you found it on a shelf, tap Return and scan it, then borrow it.</source>
        <translation>إن وجدته على الرف فالمس «إرجاع» وامسحه، ثم استعره.</translation>
    </message>
    <message>
        <source>It is held for another reader.</source>
        <translation>إنه محجوز لقارئ آخر.</translation>
    </message>
    <message>
        <source>Please put it in the staff bin.</source>
        <translation>يُرجى وضعه في صندوق الموظفين.</translation>
    </message>
    <message>
        <source>This book is not ready to lend.</source>
        <translation>هذا الكتاب غير جاهز للإعارة.</translation>
    </message>
    <message>
        <source>Please take it to the desk.</source>
        <translation>يُرجى أخذه إلى مكتب الخدمة.</translation>
    </message>
    <message>
        <source>You have another copy of it.</source>
        <translation>لديك نسخة أخرى منه.</translation>
    </message>
    <message>
        <source>Leave this one here, or return your other copy first.</source>
        <translation>اترك هذه النسخة أو أرجع الأخرى أولًا.</translation>
    </message>
    <message>
        <source>You have reached your limit of {}.</source>
        <translation>بلغت حدك الأقصى وهو {}.</translation>
    </message>
    <message>
        <source>You have reached your limit.</source>
        <translation>بلغت حدك الأقصى.</translation>
    </message>
    <message>
        <source>Return a book to borrow this one, or ask at the desk.</source>
        <translation>أرجع كتابًا لتستعير هذا، أو راجع مكتب الخدمة.</translation>
    </message>
    <message>
        <source>It has a fee, which you have not accepted.</source>
        <translation>عليه رسوم لم تقبلها.</translation>
    </message>
    <message>
        <source>Try again if you change your mind.</source>
        <translation>حاول مجددًا إن غيّرت رأيك.</translation>
    </message>
    <message>
        <source>The library’s system refused.</source>
        <translation>رفض نظام المكتبة الطلب.</translation>
    </message>
    <message>
        <source>We can’t tell whether that went through.</source>
        <translation>لا نعرف إن كانت العملية قد تمت.</translation>
    </message>
    <message>
        <source>Please take the book to the desk before you leave.</source>
        <translation>يُرجى أخذ الكتاب إلى مكتب الخدمة قبل المغادرة.</translation>
    </message>
    <message>
        <source>The library’s clock needs checking.</source>
        <translation>ساعة المكتبة بحاجة إلى مراجعة.</translation>
    </message>
    <message>
        <source>This kiosk is offline, and can’t do that now.</source>
        <translation>الجهاز غير متصل ولا يمكنه ذلك الآن.</translation>
    </message>
    <message>
        <source>Please ask at the desk. To return a book, tap Return.</source>
        <translation>راجع مكتب الخدمة. ولإرجاع كتاب المس «إرجاع».</translation>
    </message>
    <message>
        <source>Please use your card and PIN.</source>
        <translation>يُرجى استخدام بطاقتك ورقمك السري.</translation>
    </message>
    <message>
        <source>You have been signed out.</source>
        <translation>تم تسجيل خروجك.</translation>
    </message>
    <message>
        <source>Your account was changed. Sign in again, or ask at the desk.</source>
        <translation>تم تغيير حسابك. سجّل الدخول من جديد أو اسأل في مكتب الخدمة.</translation>
    </message>
    <message>
        <source>This kiosk is offline, and can’t check your PIN.</source>
        <translation>الجهاز غير متصل ولا يمكنه التحقق من رقمك السري.</translation>
    </message>
    <message>
        <source>Too many wrong PINs at this kiosk.</source>
        <translation>أُدخلت أرقام سرية خاطئة كثيرة في هذا الجهاز.</translation>
    </message>
    <message>
        <source>Your card is not locked. Wait half a minute, then try again.</source>
        <translation>بطاقتك غير مقفلة. انتظر نصف دقيقة ثم حاول مرة أخرى.</translation>
    </message>
    <message>
        <source>We didn’t recognise you.</source>
        <translation>لم نتعرف عليك.</translation>
    </message>
    <message>
        <source>Try again, or use your card and PIN.</source>
        <translation>حاول مجددًا أو استخدم بطاقتك ورقمك السري.</translation>
    </message>
    <message>
        <source>Too many tries.</source>
        <translation>تجاوزت عدد المحاولات.</translation>
    </message>
    <message>
        <source>Wait a little, or use your card and PIN.</source>
        <translation>انتظر قليلًا أو استخدم بطاقتك ورقمك السري.</translation>
    </message>
    <message>
        <source>That isn’t possible just now.</source>
        <translation>هذا غير ممكن الآن.</translation>
    </message>
    <message>
        <source>Those two did not match.</source>
        <translation>المحاولتان غير متطابقتين.</translation>
    </message>
    <message>
        <source>Start again, with the same eye both times.</source>
        <translation>ابدأ من جديد بالعين نفسها في المرتين.</translation>
    </message>
    <message>
        <source>We can’t enrol this eye.</source>
        <translation>لا يمكننا تسجيل هذه العين.</translation>
    </message>
    <message>
        <source>Try your other eye, or ask at the desk.</source>
        <translation>جرّب عينك الأخرى أو راجع مكتب الخدمة.</translation>
    </message>
    <message>
        <source>That ID is not linked to a card.</source>
        <translation>هذه الهوية غير مربوطة ببطاقة.</translation>
    </message>
    <message>
        <source>Sign in with your card, and you can link it.</source>
        <translation>ادخل ببطاقتك لتتمكن من ربطها.</translation>
    </message>
    <message>
        <source>That is not an ID’s barcode.</source>
        <translation>هذا ليس رمز هوية.</translation>
    </message>
    <message>
        <source>Scan a driving licence, or a campus or staff card.</source>
        <translation>امسح رخصة قيادة أو بطاقة جامعية أو وظيفية.</translation>
    </message>
    <message>
        <source>That ID can’t be linked.</source>
        <translation>لا يمكن ربط هذه الهوية.</translation>
    </message>
    <message>
        <source>You have one more try before the card is locked.</source>
        <translation>بقيت لك محاولة واحدة قبل قفل البطاقة.</translation>
    </message>
    <message>
        <source>You have two more tries. The desk can reset your PIN.</source>
        <translation>بقيت لك محاولتان. يمكن لمكتب الخدمة إعادة تعيين رقمك السري.</translation>
    </message>
    <message>
        <source>Try again. If you have none, or forgot it, ask at the desk.</source>
        <translation>حاول مجددًا. إن لم يكن لديك رقم سري أو نسيته فراجع مكتب الخدمة.</translation>
    </message>
</context>
<context>
    <name>ResultWords</name>
    <message>
        <source>Tuck the printed slip inside it.</source>
        <translation>ضع القسيمة المطبوعة داخله.</translation>
    </message>
    <message>
        <source>No scanner</source>
        <translation>لا يوجد ماسح</translation>
    </message>
    <message>
        <source>This kiosk can’t read barcodes now.</source>
        <translation>لا يمكن لهذا الجهاز قراءة الرموز الآن.</translation>
    </message>
    <message>
        <source>Please borrow and return at the desk.</source>
        <translation>يُرجى الاستعارة والإرجاع لدى مكتب الخدمة.</translation>
    </message>
    <message>
        <source>Unknown barcode</source>
        <translation>رمز غير معروف</translation>
    </message>
    <message>
        <source>The publisher’s barcode (ISBN)</source>
        <translation>رمز الناشر (ISBN)</translation>
    </message>
    <message>
        <source>due {}</source>
        <translation>موعد الإرجاع {}</translation>
    </message>
    <message>
        <source>for the staff bin</source>
        <translation>لصندوق الموظفين</translation>
    </message>
    <message>
        <source>A message from the library</source>
        <translation>رسالة من المكتبة</translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) ready to collect</source>
        <translation>
            <numerusform>لا حجوزات جاهزة</numerusform>
            <numerusform>حجز واحد جاهز للاستلام</numerusform>
            <numerusform>حجزان جاهزان للاستلام</numerusform>
            <numerusform>%n حجوزات جاهزة للاستلام</numerusform>
            <numerusform>%n حجزًا جاهزًا للاستلام</numerusform>
            <numerusform>%n حجز جاهز للاستلام</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) overdue</source>
        <translation>
            <numerusform>لا كتب متأخرة</numerusform>
            <numerusform>كتاب واحد متأخر</numerusform>
            <numerusform>كتابان متأخران</numerusform>
            <numerusform>%n كتب متأخرة</numerusform>
            <numerusform>%n كتابًا متأخرًا</numerusform>
            <numerusform>%n كتاب متأخر</numerusform>
        </translation>
    </message>
    <message>
        <source>See My account.</source>
        <translation>راجع «حسابي».</translation>
    </message>
    <message>
        <source>Your book</source>
        <translation>كتابك</translation>
    </message>
    <message numerus="yes">
        <source>Your %n book(s)</source>
        <translation>
            <numerusform>لا كتب</numerusform>
            <numerusform>كتاب واحد</numerusform>
            <numerusform>كتابان</numerusform>
            <numerusform>%n كتب</numerusform>
            <numerusform>%n كتابًا</numerusform>
            <numerusform>%n كتاب</numerusform>
        </translation>
    </message>
    <message>
        <source>Not borrowed or returned yet.</source>
        <translation>لم يُستعر أو يُرجع بعد.</translation>
    </message>
    <message>
        <source>Not recorded</source>
        <translation>لم يُسجَّل</translation>
    </message>
    <message>
        <source>Your last scan did not go through.</source>
        <translation>لم تكتمل آخر عملية مسح.</translation>
    </message>
    <message>
        <source>Please take your books to the desk, so that they can be checked.</source>
        <translation>يُرجى أخذ كتبك إلى مكتب الخدمة للتحقق منها.</translation>
    </message>
    <message numerus="yes">
        <source>%n borrowed</source>
        <translation>
            <numerusform>المستعار: %n</numerusform>
            <numerusform>المستعار: %n</numerusform>
            <numerusform>المستعار: %n</numerusform>
            <numerusform>المستعار: %n</numerusform>
            <numerusform>المستعار: %n</numerusform>
            <numerusform>المستعار: %n</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n renewed</source>
        <translation>
            <numerusform>المجدَّد: %n</numerusform>
            <numerusform>المجدَّد: %n</numerusform>
            <numerusform>المجدَّد: %n</numerusform>
            <numerusform>المجدَّد: %n</numerusform>
            <numerusform>المجدَّد: %n</numerusform>
            <numerusform>المجدَّد: %n</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n returned</source>
        <translation>
            <numerusform>تم إرجاعه: %n</numerusform>
            <numerusform>تم إرجاعه: %n</numerusform>
            <numerusform>تم إرجاعه: %n</numerusform>
            <numerusform>تم إرجاعه: %n</numerusform>
            <numerusform>تم إرجاعه: %n</numerusform>
            <numerusform>تم إرجاعه: %n</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) placed</source>
        <translation>
            <numerusform>المحجوز: %n</numerusform>
            <numerusform>المحجوز: %n</numerusform>
            <numerusform>المحجوز: %n</numerusform>
            <numerusform>المحجوز: %n</numerusform>
            <numerusform>المحجوز: %n</numerusform>
            <numerusform>المحجوز: %n</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n failed</source>
        <translation>
            <numerusform>لم يكتمل: %n</numerusform>
            <numerusform>لم يكتمل: %n</numerusform>
            <numerusform>لم يكتمل: %n</numerusform>
            <numerusform>لم يكتمل: %n</numerusform>
            <numerusform>لم يكتمل: %n</numerusform>
            <numerusform>لم يكتمل: %n</numerusform>
        </translation>
    </message>
    <message>
        <source>Due {}</source>
        <translation>موعد الإرجاع: {}</translation>
    </message>
    <message>
        <source>The desk has its due date.</source>
        <translation>موعد الإرجاع لدى مكتب الخدمة.</translation>
    </message>
    <message>
        <source>Already yours</source>
        <translation>لديك بالفعل</translation>
    </message>
    <message>
        <source>Renewed</source>
        <translation>تم التجديد</translation>
    </message>
    <message>
        <source>Borrowed</source>
        <translation>تمت الاستعارة</translation>
    </message>
    <message>
        <source>You are in the queue.</source>
        <translation>أنت في قائمة الانتظار.</translation>
    </message>
    <message>
        <source>You are number {} in the queue.</source>
        <translation>ترتيبك في قائمة الانتظار {}.</translation>
    </message>
    <message>
        <source>You are next in the queue.</source>
        <translation>أنت التالي في قائمة الانتظار.</translation>
    </message>
    <message>
        <source>We will tell you when it is ready.</source>
        <translation>سنخبرك عندما يصبح جاهزًا.</translation>
    </message>
    <message>
        <source>Hold placed</source>
        <translation>تم الحجز</translation>
    </message>
    <message>
        <source>Returned</source>
        <translation>تم الإرجاع</translation>
    </message>
    <message>
        <source>Please put it on the returns shelf.</source>
        <translation>يُرجى وضعه على رف الإرجاع.</translation>
    </message>
    <message>
        <source>Already back</source>
        <translation>مُرجع من قبل</translation>
    </message>
    <message>
        <source>This book was not on loan, so all is well.</source>
        <translation>لم يكن هذا الكتاب معارًا، فلا مشكلة.</translation>
    </message>
    <message>
        <source>It was late, so {} was added to what you owe.</source>
        <translation>بسبب التأخير أُضيف {} إلى المستحق عليك.</translation>
    </message>
    <message>
        <source>Please put it in the staff bin.</source>
        <translation>يُرجى وضعه في صندوق الموظفين.</translation>
    </message>
    <message>
        <source>Someone is waiting for it.</source>
        <translation>هناك من ينتظره.</translation>
    </message>
    <message>
        <source>It belongs in another part of the library.</source>
        <translation>يتبع قسمًا آخر من المكتبة.</translation>
    </message>
    <message>
        <source>Staff need to look at it.</source>
        <translation>يجب أن يفحصه الموظفون.</translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) renewed.</source>
        <translation>
            <numerusform>لم يُجدَّد أي كتاب.</numerusform>
            <numerusform>جُدِّد كتاب واحد.</numerusform>
            <numerusform>جُدِّد كتابان.</numerusform>
            <numerusform>جُدِّدت %n كتب.</numerusform>
            <numerusform>جُدِّد %n كتابًا.</numerusform>
            <numerusform>جُدِّد %n كتاب.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) could not be renewed. The list says why.</source>
        <translation>
            <numerusform>لم يتعذّر تجديد أي كتاب.</numerusform>
            <numerusform>تعذّر تجديد كتاب واحد. السبب في القائمة.</numerusform>
            <numerusform>تعذّر تجديد كتابين. السبب في القائمة.</numerusform>
            <numerusform>تعذّر تجديد %n كتب. السبب في القائمة.</numerusform>
            <numerusform>تعذّر تجديد %n كتابًا. السبب في القائمة.</numerusform>
            <numerusform>تعذّر تجديد %n كتاب. السبب في القائمة.</numerusform>
        </translation>
    </message>
    <message>
        <source>Not renewed</source>
        <translation>لم يُجدَّد</translation>
    </message>
    <message>
        <source>Please ask us</source>
        <translation>يُرجى مراجعتنا</translation>
    </message>
    <message>
        <source>Not borrowed</source>
        <translation>لم يُستعر</translation>
    </message>
    <message>
        <source>Not returned</source>
        <translation>لم يُرجع</translation>
    </message>
    <message>
        <source>No hold placed</source>
        <translation>لم يتم الحجز</translation>
    </message>
    <message>
        <source>Try again</source>
        <translation>حاول مجددًا</translation>
    </message>
</context>
<context>
    <name>ReturnBooksPage</name>
    <message>
        <source>Borrow books</source>
        <translation>استعارة كتب</translation>
    </message>
    <message>
        <source>Scan a book to return it</source>
        <translation>امسح كتابًا لإرجاعه</translation>
    </message>
    <message>
        <source>Scan your next return</source>
        <translation>امسح الكتاب التالي لإرجاعه</translation>
    </message>
</context>
<context>
    <name>SuggestPage</name>
    <message>
        <source>Suggest a purchase</source>
        <translation>اقترح شراء كتاب</translation>
    </message>
    <message>
        <source>Send</source>
        <translation>إرسال</translation>
    </message>
    <message>
        <source>Its title</source>
        <translation>العنوان</translation>
    </message>
    <message>
        <source>Its author, if you know</source>
        <translation>المؤلف، إن كنت تعرفه</translation>
    </message>
    <message>
        <source>Its ISBN is {}.</source>
        <translation>ردمك (ISBN): {}.</translation>
    </message>
    <message>
        <source>Type its title. If you have a copy with you, scan its barcode too.</source>
        <translation>اكتب عنوانه. وإن كانت معك نسخة فامسح رمزها أيضًا.</translation>
    </message>
</context>
<context>
    <name>SummaryPage</name>
    <message>
        <source>This visit</source>
        <translation>هذه الزيارة</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>تم</translation>
    </message>
    <message>
        <source>Print receipt</source>
        <translation>طباعة الإيصال</translation>
    </message>
    <message>
        <source>E-mail receipt</source>
        <translation>بالبريد الإلكتروني</translation>
    </message>
    <message>
        <source>Borrow</source>
        <translation>استعارة</translation>
    </message>
    <message>
        <source>Return</source>
        <translation>إرجاع</translation>
    </message>
    <message>
        <source>No receipt</source>
        <translation>دون إيصال</translation>
    </message>
    <message>
        <source>No books were scanned.</source>
        <translation>لم يُمسح أي كتاب.</translation>
    </message>
</context>
<context>
    <name>SummaryWords</name>
    <message>
        <source>If a book has a cross beside it, take it to the desk.</source>
        <translation>إن ظهرت علامة خطأ بجانب كتاب فخذه إلى مكتب الخدمة.</translation>
    </message>
    <message>
        <source>Before you go</source>
        <translation>قبل أن تغادر</translation>
    </message>
    <message numerus="yes">
        <source>%n scan(s) did not work</source>
        <translation>
            <numerusform>لم يفشل أي مسح</numerusform>
            <numerusform>فشلت عملية مسح واحدة</numerusform>
            <numerusform>فشلت عمليتا مسح</numerusform>
            <numerusform>فشلت %n عمليات مسح</numerusform>
            <numerusform>فشلت %n عملية مسح</numerusform>
            <numerusform>فشلت %n عملية مسح</numerusform>
        </translation>
    </message>
    <message>
        <source>Check your books against the list.</source>
        <translation>قارن كتبك بالقائمة.</translation>
    </message>
    <message>
        <source>Thank you. See you soon.</source>
        <translation>شكرًا لك. إلى اللقاء.</translation>
    </message>
    <message>
        <source>All done</source>
        <translation>اكتملت العملية</translation>
    </message>
    <message>
        <source>Nothing was borrowed or returned</source>
        <translation>لم يُستعر أو يُرجع شيء</translation>
    </message>
    <message>
        <source>Remember to take your card and your things.</source>
        <translation>لا تنسَ بطاقتك وأغراضك.</translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) not renewed</source>
        <translation>
            <numerusform>الكتب التي لم تُجدَّد: %n</numerusform>
            <numerusform>الكتب التي لم تُجدَّد: %n</numerusform>
            <numerusform>الكتب التي لم تُجدَّد: %n</numerusform>
            <numerusform>الكتب التي لم تُجدَّد: %n</numerusform>
            <numerusform>الكتب التي لم تُجدَّد: %n</numerusform>
            <numerusform>الكتب التي لم تُجدَّد: %n</numerusform>
        </translation>
    </message>
    <message>
        <source>Printing your receipt…</source>
        <translation>جارٍ طباعة الإيصال…</translation>
    </message>
    <message>
        <source>Please take your receipt.</source>
        <translation>يُرجى أخذ الإيصال.</translation>
    </message>
    <message>
        <source>Your receipt is on its way by e-mail.</source>
        <translation>سيصلك الإيصال بالبريد الإلكتروني.</translation>
    </message>
    <message>
        <source>The e-mail could not be sent, but all is recorded.</source>
        <translation>تعذّر إرسال البريد الإلكتروني، لكن كل شيء مسجّل.</translation>
    </message>
    <message>
        <source>The printer is not working. Shall we e-mail your receipt?</source>
        <translation>الطابعة معطلة. هل نرسل الإيصال بالبريد الإلكتروني؟</translation>
    </message>
    <message>
        <source>The printer is not working, but all is recorded.</source>
        <translation>الطابعة معطلة، لكن كل شيء مسجّل.</translation>
    </message>
    <message>
        <source>Would you like a receipt?</source>
        <translation>هل تريد إيصالًا؟</translation>
    </message>
</context>
<context>
    <name>TimeoutWarning</name>
    <message>
        <source>Are you still there?</source>
        <translation>هل ما زلت هنا؟</translation>
    </message>
    <message>
        <source>I need more time</source>
        <translation>أحتاج إلى وقت أطول</translation>
    </message>
    <message>
        <source>Finish</source>
        <translation>إنهاء</translation>
    </message>
    <message numerus="yes">
        <source>This visit will end in %n second(s).</source>
        <translation>
            <numerusform>ستنتهي هذه الزيارة الآن.</numerusform>
            <numerusform>ستنتهي هذه الزيارة بعد ثانية.</numerusform>
            <numerusform>ستنتهي هذه الزيارة بعد ثانيتين.</numerusform>
            <numerusform>ستنتهي هذه الزيارة بعد %n ثوانٍ.</numerusform>
            <numerusform>ستنتهي هذه الزيارة بعد %n ثانية.</numerusform>
            <numerusform>ستنتهي هذه الزيارة بعد %n ثانية.</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>TitleDetailsPage</name>
    <message>
        <source>Copies</source>
        <translation>النسخ</translation>
    </message>
    <message>
        <source>Place a hold</source>
        <translation>حجز</translation>
    </message>
</context>
<context>
    <name>WelcomePage</name>
    <message>
        <source>My account</source>
        <translation>حسابي</translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation>ابحث عن كتاب</translation>
    </message>
    <message>
        <source>Sign in with your eye</source>
        <translation>الدخول ببصمة العين</translation>
    </message>
    <message>
        <source>Scan your card to begin</source>
        <translation>امسح بطاقتك للبدء</translation>
    </message>
    <message>
        <source>Welcome! Hold your library card’s barcode under the scanner.</source>
        <translation>أهلًا بك! ضع الرمز الشريطي لبطاقة المكتبة تحت الماسح.</translation>
    </message>
    <message>
        <source>Returns only for now</source>
        <translation>الإرجاع فقط حاليًا</translation>
    </message>
    <message>
        <source>The library’s clock needs checking. To borrow, please ask at the desk.</source>
        <translation>ساعة المكتبة بحاجة إلى مراجعة. للاستعارة راجع مكتب الخدمة.</translation>
    </message>
    <message>
        <source>To borrow, please go to the desk.</source>
        <translation>للاستعارة توجّه إلى مكتب الخدمة.</translation>
    </message>
</context>
<context>
    <name>_ScanningPage</name>
    <message>
        <source>This visit</source>
        <translation>هذه الزيارة</translation>
    </message>
    <message>
        <source>Join the queue for it</source>
        <translation>احجز هذا الكتاب</translation>
    </message>
    <message>
        <source>Sign in faster next time</source>
        <translation>دخول أسرع في المرة القادمة</translation>
    </message>
    <message>
        <source>My account</source>
        <translation>حسابي</translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation>ابحث عن كتاب</translation>
    </message>
    <message>
        <source>To return, tap Return books</source>
        <translation>للإرجاع المس «إرجاع كتب»</translation>
    </message>
    <message>
        <source>Each book will appear here as you scan it.</source>
        <translation>سيظهر هنا كل كتاب تمسحه.</translation>
    </message>
</context>
</TS>
