<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh" sourcelanguage="en">
<context>
    <name>AccountLines</name>
    <message>
        <source>Your membership has ended.</source>
        <translation>您的借书证已过期。</translation>
    </message>
    <message>
        <source>You can renew it at the desk.</source>
        <translation>可到服务台续期。</translation>
    </message>
    <message>
        <source>You can’t borrow just now.</source>
        <translation>您目前无法借书。</translation>
    </message>
    <message>
        <source>Due {}</source>
        <translation>应还日期：{}</translation>
    </message>
    <message>
        <source>On loan</source>
        <translation>已借出</translation>
    </message>
    <message>
        <source>Overdue · was due {}</source>
        <translation>已逾期 · 应还日期：{}</translation>
    </message>
    <message>
        <source>Overdue</source>
        <translation>已逾期</translation>
    </message>
    <message>
        <source>Not renewed</source>
        <translation>续借未成功</translation>
    </message>
    <message>
        <source>Renew</source>
        <translation>续借</translation>
    </message>
    <message>
        <source>Ready to collect</source>
        <translation>待取书</translation>
    </message>
    <message>
        <source>Still waiting</source>
        <translation>仍在等待</translation>
    </message>
    <message>
        <source>Ready on the hold shelf.</source>
        <translation>已放在预约书架上。</translation>
    </message>
    <message>
        <source>Collect it by {}.</source>
        <translation>最迟取书日期：{}。</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>取消预约</translation>
    </message>
    <message>
        <source>Late return</source>
        <translation>逾期归还</translation>
    </message>
    <message>
        <source>Long overdue</source>
        <translation>长期逾期</translation>
    </message>
    <message>
        <source>Lost book</source>
        <translation>图书遗失</translation>
    </message>
    <message>
        <source>Damage</source>
        <translation>损坏</translation>
    </message>
    <message>
        <source>may grow until the book is back</source>
        <translation>还书前可能继续增加</translation>
    </message>
    <message>
        <source>pay by {}</source>
        <translation>最迟缴费日期：{}</translation>
    </message>
    <message>
        <source>A fine</source>
        <translation>罚款</translation>
    </message>
    <message>
        <source>still on loan</source>
        <translation>尚未归还</translation>
    </message>
    <message>
        <source>reported lost</source>
        <translation>已挂失</translation>
    </message>
    <message>
        <source>returned {}</source>
        <translation>{}归还</translation>
    </message>
    <message>
        <source>Borrowed {}</source>
        <translation>{}借出</translation>
    </message>
    <message>
        <source>Not decided yet</source>
        <translation>尚未决定</translation>
    </message>
    <message>
        <source>Withdraw</source>
        <translation>撤回</translation>
    </message>
    <message>
        <source>Declined</source>
        <translation>未采纳</translation>
    </message>
    <message>
        <source>Accepted</source>
        <translation>已采纳</translation>
    </message>
    <message>
        <source>You will need the one that you have now.</source>
        <translation>需要输入当前密码。</translation>
    </message>
    <message>
        <source>Change my PIN</source>
        <translation>修改密码</translation>
    </message>
    <message>
        <source>Link an ID, or enrol your eye.</source>
        <translation>绑定证件，或录入眼部信息。</translation>
    </message>
    <message>
        <source>Link an ID to your card.</source>
        <translation>将证件绑定到借书证。</translation>
    </message>
    <message>
        <source>Sign in faster next time</source>
        <translation>下次更快登录</translation>
    </message>
    <message>
        <source>Keep it</source>
        <translation>保留</translation>
    </message>
    <message>
        <source>Erase it</source>
        <translation>删除</translation>
    </message>
    <message>
        <source>My borrowing history</source>
        <translation>我的借阅历史</translation>
    </message>
    <message>
        <source>You have chosen not to keep a history.</source>
        <translation>您已选择不保留借阅历史。</translation>
    </message>
    <message>
        <source>It is kept until you erase it.</source>
        <translation>将一直保留，直到您删除。</translation>
    </message>
    <message numerus="yes">
        <source>A loan is kept for %n day(s) after its return.</source>
        <translation>
            <numerusform>借阅记录在还书后保留 %n 天。</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>AccountPage</name>
    <message>
        <source>My account</source>
        <translation>我的账户</translation>
    </message>
    <message>
        <source>Sort by author</source>
        <translation>按作者排序</translation>
    </message>
    <message>
        <source>Renew all</source>
        <translation>全部续借</translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation>查找图书</translation>
    </message>
    <message>
        <source>Suggest a purchase</source>
        <translation>荐购图书</translation>
    </message>
    <message>
        <source>Borrow</source>
        <translation>借书</translation>
    </message>
    <message>
        <source>Return</source>
        <translation>还书</translation>
    </message>
    <message>
        <source>Sort by due date</source>
        <translation>按应还日期排序</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>请稍候…</translation>
    </message>
    <message>
        <source>My loans</source>
        <translation>我的借阅</translation>
    </message>
    <message>
        <source>My holds</source>
        <translation>我的预约</translation>
    </message>
    <message>
        <source>Fines</source>
        <translation>欠费</translation>
    </message>
    <message>
        <source>History</source>
        <translation>借阅历史</translation>
    </message>
    <message>
        <source>Suggestions</source>
        <translation>我的荐购</translation>
    </message>
    <message>
        <source>PIN and privacy</source>
        <translation>密码与隐私</translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) ready to collect</source>
        <translation>
            <numerusform>%n 本预约图书待取</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) on loan</source>
        <translation>
            <numerusform>在借 %n 本</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n overdue</source>
        <translation>
            <numerusform>逾期 %n 本</numerusform>
        </translation>
    </message>
    <message>
        <source>Offline, so it may be out of date</source>
        <translation>离线中，信息可能不是最新的</translation>
    </message>
    <message>
        <source>You owe {} in all. You can pay at the desk.</source>
        <translation>您共欠费 {}，可到服务台缴纳。</translation>
    </message>
    <message>
        <source>Books that you have asked the library to buy</source>
        <translation>您推荐图书馆购买的图书</translation>
    </message>
    <message>
        <source>Your membership runs through {}.</source>
        <translation>您的借书证有效期至{}。</translation>
    </message>
    <message>
        <source>You have nothing on loan.</source>
        <translation>您没有在借图书。</translation>
    </message>
    <message>
        <source>You have no holds. Find a book that is out, and you can place one.</source>
        <translation>您没有预约。查找已借出的图书即可预约。</translation>
    </message>
    <message>
        <source>You have no holds.</source>
        <translation>您没有预约。</translation>
    </message>
    <message>
        <source>There are no fines to show.</source>
        <translation>没有罚款记录。</translation>
    </message>
    <message>
        <source>There are no past loans to show.</source>
        <translation>没有借阅历史。</translation>
    </message>
    <message>
        <source>You have not suggested anything yet.</source>
        <translation>您还没有荐购过图书。</translation>
    </message>
    <message>
        <source>Please ask at the desk.</source>
        <translation>请咨询服务台。</translation>
    </message>
</context>
<context>
    <name>AidsOverlay</name>
    <message>
        <source>Large text</source>
        <translation>大号字体</translation>
    </message>
    <message>
        <source>High contrast</source>
        <translation>高对比度</translation>
    </message>
    <message>
        <source>Lower the buttons</source>
        <translation>按钮下移</translation>
    </message>
    <message>
        <source>More time</source>
        <translation>延长时间</translation>
    </message>
    <message>
        <source>Speech</source>
        <translation>语音</translation>
    </message>
    <message>
        <source>Speak titles and names</source>
        <translation>朗读书名和姓名</translation>
    </message>
    <message>
        <source>These last until the end of your visit.</source>
        <translation>这些设置仅在本次使用期间有效。</translation>
    </message>
    <message>
        <source>Accessibility</source>
        <translation>无障碍</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>完成</translation>
    </message>
</context>
<context>
    <name>BorrowBooksPage</name>
    <message>
        <source>Return books</source>
        <translation>还书</translation>
    </message>
    <message>
        <source>Scan a book to borrow it</source>
        <translation>扫描图书即可借阅</translation>
    </message>
    <message>
        <source>Scan your next book</source>
        <translation>请扫描下一本书</translation>
    </message>
</context>
<context>
    <name>CardPage</name>
    <message>
        <source>Use my eye</source>
        <translation>使用眼部识别</translation>
    </message>
    <message>
        <source>Scan your library card</source>
        <translation>请扫描借书证</translation>
    </message>
    <message numerus="yes">
        <source>Your %n book(s) will be lent to you once you have signed in.</source>
        <translation>
            <numerusform>登录后即可借出这 %n 本书。</numerusform>
        </translation>
    </message>
    <message>
        <source>Hold its barcode under the scanner, so that we know who you are.</source>
        <translation>请将条码放在扫描仪下方，以便确认您的身份。</translation>
    </message>
    <message>
        <source>Hold its barcode under the scanner. Your books come next.</source>
        <translation>请将条码放在扫描仪下方，然后再扫描图书。</translation>
    </message>
</context>
<context>
    <name>CatalogueWords</name>
    <message>
        <source>Ask at the desk where it is.</source>
        <translation>请向服务台询问位置。</translation>
    </message>
    <message>
        <source>Fetch it, and borrow it here.</source>
        <translation>取书后可在此借阅。</translation>
    </message>
    <message>
        <source>You are welcome to read it here.</source>
        <translation>欢迎在馆内阅读。</translation>
    </message>
    <message>
        <source>Place a hold, and we will keep the next copy for you.</source>
        <translation>预约后，我们会为您保留下一本。</translation>
    </message>
    <message>
        <source>Please ask at the desk.</source>
        <translation>请咨询服务台。</translation>
    </message>
    <message>
        <source>Hold this copy</source>
        <translation>预约此册</translation>
    </message>
    <message numerus="yes">
        <source>%n on the shelf</source>
        <translation>
            <numerusform>%n 册在架</numerusform>
        </translation>
    </message>
    <message>
        <source>For reading here</source>
        <translation>仅限馆内阅读</translation>
    </message>
    <message>
        <source>None on the shelf</source>
        <translation>暂无在架图书</translation>
    </message>
    <message>
        <source>No copies</source>
        <translation>暂无馆藏</translation>
    </message>
    <message>
        <source>On the shelf</source>
        <translation>在架</translation>
    </message>
    <message>
        <source>On loan</source>
        <translation>已借出</translation>
    </message>
    <message>
        <source>Held for a reader</source>
        <translation>已为读者保留</translation>
    </message>
    <message>
        <source>Not available</source>
        <translation>暂不可借</translation>
    </message>
</context>
<context>
    <name>ChoosePage</name>
    <message>
        <source>Books scanned before</source>
        <translation>之前扫描的图书</translation>
    </message>
    <message>
        <source>Borrow or return?</source>
        <translation>借书还是还书？</translation>
    </message>
    <message>
        <source>Tap what you would like to do.</source>
        <translation>请选择您要办理的业务。</translation>
    </message>
</context>
<context>
    <name>ConfirmPage</name>
    <message>
        <source>No, keep it</source>
        <translation>保留</translation>
    </message>
    <message>
        <source>Accept the fee?</source>
        <translation>接受这笔费用吗？</translation>
    </message>
    <message>
        <source>A fee</source>
        <translation>需要付费</translation>
    </message>
    <message>
        <source>No, thank you</source>
        <translation>不用了</translation>
    </message>
    <message>
        <source>Yes, accept it</source>
        <translation>接受</translation>
    </message>
    <message>
        <source>The library charges for this loan.</source>
        <translation>此次借阅需要付费。</translation>
    </message>
    <message>
        <source>{} will be added to what you owe.</source>
        <translation>您的欠费将增加 {}。</translation>
    </message>
    <message>
        <source>Cancel this hold?</source>
        <translation>要取消此预约吗？</translation>
    </message>
    <message>
        <source>Your hold</source>
        <translation>您的预约</translation>
    </message>
    <message>
        <source>Yes, cancel it</source>
        <translation>确认取消</translation>
    </message>
    <message>
        <source>You will lose your place in the queue.</source>
        <translation>您将失去排队位置。</translation>
    </message>
    <message>
        <source>It is waiting for you, and will no longer be kept.</source>
        <translation>图书已为您备好，取消后将不再保留。</translation>
    </message>
    <message>
        <source>Erase your history?</source>
        <translation>要删除借阅历史吗？</translation>
    </message>
    <message>
        <source>Your history</source>
        <translation>您的借阅历史</translation>
    </message>
    <message>
        <source>Yes, erase it</source>
        <translation>确认删除</translation>
    </message>
    <message>
        <source>Your past loans will be forgotten for good, and no more will be kept.</source>
        <translation>以往的借阅记录将被永久删除，今后也不再保留。</translation>
    </message>
</context>
<context>
    <name>Consent</name>
    <message>
        <source>The library will keep a pattern made from the blood vessels in your eye. It keeps no picture.</source>
        <extracomment>What a member agrees to. It is kept with their enrolment, word for word.</extracomment>
        <translation>图书馆将保存根据您眼部血管生成的特征数据，不会保存图像。</translation>
    </message>
    <message>
        <source>The pattern is encrypted, is copied to the library’s kiosks, and is used only to sign you in.</source>
        <translation>该数据经过加密，会复制到本馆的自助机，且仅用于登录。</translation>
    </message>
    <message>
        <source>This is your choice. Your card and PIN will always work.</source>
        <translation>是否录入由您决定。借书证和密码始终可用。</translation>
    </message>
    <message>
        <source>You can erase the pattern at any time, here or at the desk.</source>
        <translation>您可以随时在此或到服务台删除该数据。</translation>
    </message>
</context>
<context>
    <name>ConsentPage</name>
    <message>
        <source>No, thank you</source>
        <translation>不用了</translation>
    </message>
    <message>
        <source>I agree</source>
        <translation>我同意</translation>
    </message>
    <message>
        <source>Before you enrol your eye</source>
        <translation>录入眼部信息之前</translation>
    </message>
</context>
<context>
    <name>EyePage</name>
    <message>
        <source>And once more</source>
        <translation>请再来一次</translation>
    </message>
    <message>
        <source>Look into the scanner</source>
        <translation>请注视扫描仪</translation>
    </message>
    <message>
        <source>Back</source>
        <translation>返回</translation>
    </message>
    <message>
        <source>Use my PIN</source>
        <translation>使用密码</translation>
    </message>
    <message>
        <source>Use my card</source>
        <translation>使用借书证</translation>
    </message>
    <message>
        <source>The picture is blurred. Hold still, and look at the light.</source>
        <translation>图像模糊。请保持不动，注视灯光。</translation>
    </message>
    <message>
        <source>The picture is too dark. Open your eye wide, and come closer.</source>
        <translation>图像太暗。请睁大眼睛并靠近一些。</translation>
    </message>
    <message>
        <source>The picture is too bright. Take off your glasses, if you wear any.</source>
        <translation>图像太亮。如戴眼镜，请摘下。</translation>
    </message>
    <message>
        <source>That was good. Look away, then look in again with the same eye.</source>
        <translation>很好。请移开视线，再用同一只眼睛注视。</translation>
    </message>
    <message>
        <source>No eye is in view. Come close, and look at the light.</source>
        <translation>未检测到眼睛。请靠近并注视灯光。</translation>
    </message>
    <message>
        <source>Come close, and look at the light.</source>
        <translation>请靠近并注视灯光。</translation>
    </message>
</context>
<context>
    <name>FindPage</name>
    <message>
        <source>Books found</source>
        <translation>找到的图书</translation>
    </message>
    <message>
        <source>Search</source>
        <translation>搜索</translation>
    </message>
    <message>
        <source>By author</source>
        <translation>按作者</translation>
    </message>
    <message>
        <source>By subject</source>
        <translation>按主题</translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation>查找图书</translation>
    </message>
    <message>
        <source>Suggest a purchase</source>
        <translation>荐购图书</translation>
    </message>
    <message>
        <source>A title, an author or a subject</source>
        <translation>书名、作者或主题</translation>
    </message>
    <message>
        <source>Type a few letters, and books will appear here.</source>
        <translation>输入字母或数字即可查找（本机无法输入汉字）。也可以按作者或主题浏览。</translation>
    </message>
    <message>
        <source>How the author’s name begins</source>
        <translation>作者姓名的开头</translation>
    </message>
    <message>
        <source>A subject, or choose from the list</source>
        <translation>输入主题，或从列表中选择</translation>
    </message>
    <message>
        <source>Nothing found. Check the spelling, or try fewer words.</source>
        <translation>未找到结果。请检查拼写，或减少关键词。</translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) found</source>
        <translation>
            <numerusform>找到 %n 本书</numerusform>
        </translation>
    </message>
    <message>
        <source>Many books found. Type more to narrow them down.</source>
        <translation>结果较多，请继续输入。</translation>
    </message>
</context>
<context>
    <name>FooterBar</name>
    <message>
        <source>Speech</source>
        <translation>语音</translation>
    </message>
    <message>
        <source>Speak titles</source>
        <translation>朗读书名</translation>
    </message>
    <message>
        <source>Accessibility</source>
        <translation>无障碍</translation>
    </message>
</context>
<context>
    <name>HeaderBar</name>
    <message>
        <source>Library self-service</source>
        <translation>图书馆自助服务</translation>
    </message>
    <message>
        <source>Scanner unplugged</source>
        <extracomment>How long staff hold the logo down. What is wrong with the kiosk, in the words that it shows.</extracomment>
        <translation>扫描仪未连接</translation>
    </message>
    <message>
        <source>Please ask at the desk</source>
        <translation>请咨询服务台</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>请稍候…</translation>
    </message>
    <message>
        <source>Signed in</source>
        <translation>已登录</translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) on loan</source>
        <translation>
            <numerusform>在借 %n 本</numerusform>
        </translation>
    </message>
    <message>
        <source>{} of {} on loan</source>
        <translation>在借 {} 本，上限 {} 本</translation>
    </message>
    <message>
        <source>Offline · returns are saved</source>
        <translation>离线 · 还书记录已保存</translation>
    </message>
    <message>
        <source>Offline · all scans are saved</source>
        <translation>离线 · 所有扫描均已保存</translation>
    </message>
    <message numerus="yes">
        <source>Offline %n min · scans saved</source>
        <translation>
            <numerusform>已离线 %n 分钟 · 扫描已保存</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Offline %n hour(s) · scans saved</source>
        <translation>
            <numerusform>已离线 %n 小时 · 扫描已保存</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Offline %n day(s) · scans saved</source>
        <translation>
            <numerusform>已离线 %n 天 · 扫描已保存</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>HintWords</name>
    <message>
        <source>Done</source>
        <translation>完成</translation>
    </message>
    <message>
        <source>Try again</source>
        <translation>请重试</translation>
    </message>
    <message>
        <source>Not borrowed</source>
        <translation>借阅未成功</translation>
    </message>
    <message>
        <source>That book is not borrowed yet.</source>
        <translation>这本书尚未借出。</translation>
    </message>
    <message>
        <source>Enter your PIN first, then scan it again.</source>
        <translation>请先输入密码，再重新扫描。</translation>
    </message>
    <message>
        <source>That’s your card</source>
        <translation>这是您的借书证</translation>
    </message>
    <message>
        <source>You are already signed in.</source>
        <translation>您已经登录。</translation>
    </message>
    <message>
        <source>Scan a book, or tap Finish to leave.</source>
        <translation>请扫描图书，或点“结束”退出。</translation>
    </message>
    <message>
        <source>That PIN is too short.</source>
        <translation>密码太短。</translation>
    </message>
    <message>
        <source>Choose one of 4 to 12 digits.</source>
        <translation>请设置 4 至 12 位数字。</translation>
    </message>
    <message>
        <source>Those two did not match.</source>
        <translation>两次不一致。</translation>
    </message>
    <message>
        <source>Choose your new PIN again.</source>
        <translation>请重新设置新密码。</translation>
    </message>
    <message>
        <source>It needs a title.</source>
        <translation>请填写书名。</translation>
    </message>
    <message>
        <source>Type it, then send.</source>
        <translation>填写后再提交。</translation>
    </message>
    <message>
        <source>Scan it again</source>
        <translation>请重新扫描</translation>
    </message>
    <message>
        <source>Nothing is borrowed yet.</source>
        <translation>尚未借出任何图书。</translation>
    </message>
    <message>
        <source>Now that you are signed in, scan each book that you want.</source>
        <translation>您已登录，请逐本扫描要借的图书。</translation>
    </message>
    <message>
        <source>Your ID is linked.</source>
        <translation>证件已绑定。</translation>
    </message>
    <message>
        <source>Your ID is no longer linked.</source>
        <translation>证件已解除绑定。</translation>
    </message>
    <message>
        <source>Your eye is enrolled.</source>
        <translation>眼部信息已录入。</translation>
    </message>
    <message>
        <source>Your eye pattern is erased.</source>
        <translation>眼部信息已删除。</translation>
    </message>
    <message>
        <source>Your PIN is changed.</source>
        <translation>密码已修改。</translation>
    </message>
    <message>
        <source>Your hold is cancelled.</source>
        <translation>预约已取消。</translation>
    </message>
    <message>
        <source>Thank you. The library has your suggestion.</source>
        <translation>谢谢，图书馆已收到您的荐购。</translation>
    </message>
    <message>
        <source>Your suggestion is withdrawn.</source>
        <translation>荐购已撤回。</translation>
    </message>
    <message>
        <source>Your history will be kept from now on.</source>
        <translation>今后将保留您的借阅历史。</translation>
    </message>
    <message>
        <source>Your history is erased, and no more will be kept.</source>
        <translation>借阅历史已删除，今后不再保留。</translation>
    </message>
</context>
<context>
    <name>Illustration</name>
    <message>
        <source>A library card under the scanner</source>
        <extracomment>Empty room that grows. A widget or a layout, alone or with its share of the room; a space in pixels; or STRETCH.</extracomment>
        <translation>扫描仪下方的借书证</translation>
    </message>
    <message>
        <source>An ID under the scanner</source>
        <translation>扫描仪下方的证件</translation>
    </message>
    <message>
        <source>A book’s label under the scanner</source>
        <translation>扫描仪下方的图书标签</translation>
    </message>
    <message>
        <source>A book under the scanner, and then on the trolley</source>
        <translation>图书先扫描，再放上书车</translation>
    </message>
    <message>
        <source>The library’s label, and not the ISBN</source>
        <translation>图书馆的标签，而非 ISBN</translation>
    </message>
    <message>
        <source>A kiosk that is paused</source>
        <translation>暂停服务的自助机</translation>
    </message>
</context>
<context>
    <name>Keyboard</name>
    <message>
        <source>Clear</source>
        <extracomment>A search ignores accents, so only letters that count as their own have keys. These two layouts, with Shift, have all of ASCII. The keys that change the keyboard itself and type nothing.</extracomment>
        <translation>清空</translation>
    </message>
    <message>
        <source>Space</source>
        <translation>空格</translation>
    </message>
    <message>
        <source>Erase</source>
        <translation>删除</translation>
    </message>
</context>
<context>
    <name>KioskPage</name>
    <message>
        <source>Cancel</source>
        <extracomment>What Escape presses: the first of these that shows. Where the focus ring starts. Otherwise, at the first control.</extracomment>
        <translation>取消</translation>
    </message>
    <message>
        <source>Back</source>
        <translation>返回</translation>
    </message>
    <message>
        <source>Finish</source>
        <translation>结束</translation>
    </message>
</context>
<context>
    <name>LinkIdPage</name>
    <message>
        <source>On a driving licence, it is on the back. We keep only a scrambled form of its number, and nothing else on it.</source>
        <translation>驾照的条码在背面。我们只保存经过加密处理的证件号码，不保存其他信息。</translation>
    </message>
    <message>
        <source>Scan your ID’s barcode</source>
        <translation>请扫描证件条码</translation>
    </message>
</context>
<context>
    <name>Narrator</name>
    <message>
        <source>Speech is off.</source>
        <extracomment>What a slow answer is added to, so that it does not cut off the page&apos;s own words.</extracomment>
        <translation>语音已关闭。</translation>
    </message>
    <message>
        <source>Signed in</source>
        <translation>已登录</translation>
    </message>
    <message>
        <source>Speech is on.</source>
        <translation>语音已开启。</translation>
    </message>
    <message>
        <source>Left and right arrows move between buttons. Up and down move through a list. Enter chooses, and Escape goes back. F1 reads the screen again.</source>
        <translation>左右方向键切换按钮，上下方向键浏览列表。回车键确认，按 Esc 键返回。按 F1 重新朗读屏幕。</translation>
    </message>
    <message>
        <source>Titles and names are not spoken. To hear them, choose Speak titles, or press F2.</source>
        <translation>不会朗读书名和姓名。如需朗读，请选择“朗读书名”或按 F2。</translation>
    </message>
    <message>
        <source>The keypad is like a telephone’s, and no digit is spoken. Each digit starts from the middle key: move with the arrows, then press Enter. OK is at the bottom right.</source>
        <translation>键盘布局与电话相同，不会读出数字。每一位都从中间的键开始：用方向键移动，再按回车。确定键在右下角。</translation>
    </message>
    <message>
        <source>Down leads to a keyboard, and up leads out of it.</source>
        <translation>按向下键进入键盘，按向上键离开键盘。</translation>
    </message>
    <message>
        <source>Buttons: {}.</source>
        <translation>按钮：{}。</translation>
    </message>
    <message>
        <source>Line {} of {}.</source>
        <translation>第 {} 行，共 {} 行。</translation>
    </message>
    <message>
        <source>Enter: {}.</source>
        <translation>回车：{}。</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>打开</translation>
    </message>
    <message>
        <source>Digit key</source>
        <translation>数字键</translation>
    </message>
    <message>
        <source>Selected.</source>
        <translation>已选中。</translation>
    </message>
    <message>
        <source>Not selected.</source>
        <translation>未选中。</translation>
    </message>
    <message numerus="yes">
        <source>%n letter(s) typed</source>
        <translation>
            <numerusform>已输入 %n 个字符</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>NewsPage</name>
    <message>
        <source>News from the library</source>
        <translation>图书馆公告</translation>
    </message>
    <message>
        <source>There is no news just now.</source>
        <translation>暂无公告。</translation>
    </message>
</context>
<context>
    <name>OptionsPage</name>
    <message>
        <source>Sign in faster next time</source>
        <translation>下次更快登录</translation>
    </message>
    <message>
        <source>Link an ID</source>
        <translation>绑定证件</translation>
    </message>
    <message>
        <source>Unlink my ID</source>
        <translation>解除绑定</translation>
    </message>
    <message>
        <source>Enrol my eye</source>
        <translation>录入眼部信息</translation>
    </message>
    <message>
        <source>Erase my eye pattern</source>
        <translation>删除眼部信息</translation>
    </message>
    <message>
        <source>With an ID</source>
        <translation>使用证件</translation>
    </message>
    <message>
        <source>With your eye</source>
        <translation>使用眼部识别</translation>
    </message>
    <message>
        <source>Your ID is linked. Scan it in place of your card, then enter your PIN.</source>
        <translation>证件已绑定。可扫描证件代替借书证，再输入密码。</translation>
    </message>
    <message>
        <source>Scan a driving licence, or a campus or staff card, in place of your card.</source>
        <translation>可扫描驾照、校园卡或工作证代替借书证。</translation>
    </message>
    <message>
        <source>Your eye is enrolled. Your card and PIN still work too.</source>
        <translation>眼部信息已录入。借书证和密码仍然可用。</translation>
    </message>
    <message>
        <source>Look into the eye scanner to sign in. Enrolling takes half a minute.</source>
        <translation>注视眼部扫描仪即可登录。录入只需半分钟。</translation>
    </message>
</context>
<context>
    <name>OutOfServicePage</name>
    <message>
        <source>Out of service</source>
        <translation>暂停服务</translation>
    </message>
    <message>
        <source>Sorry! Please borrow and return at the desk for now.</source>
        <translation>抱歉！请暂时到服务台借还图书。</translation>
    </message>
    <message>
        <source>For staff: {}</source>
        <translation>工作人员参考：{}</translation>
    </message>
</context>
<context>
    <name>PinDots</name>
    <message numerus="yes">
        <source>%n digit(s) entered</source>
        <translation>
            <numerusform>已输入 %n 位</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>PinPage</name>
    <message>
        <source>Use my eye</source>
        <translation>使用眼部识别</translation>
    </message>
    <message>
        <source>Enter your PIN</source>
        <translation>请输入密码</translation>
    </message>
    <message>
        <source>Type it on the keypad, then tap OK.</source>
        <translation>在键盘上输入，然后点“确定”。</translation>
    </message>
    <message>
        <source>Once more, to confirm that this eye is yours.</source>
        <translation>请再输入一次，以确认是您本人。</translation>
    </message>
    <message>
        <source>Enter your current PIN</source>
        <translation>请输入当前密码</translation>
    </message>
    <message>
        <source>Choose a new PIN</source>
        <translation>请设置新密码</translation>
    </message>
    <message>
        <source>It needs 4 to 12 digits. Then tap OK.</source>
        <translation>4 至 12 位数字，然后点“确定”。</translation>
    </message>
    <message>
        <source>Enter your new PIN again</source>
        <translation>请再次输入新密码</translation>
    </message>
    <message>
        <source>Erase</source>
        <extracomment>The middle of the pad. A listener counts from it, since no digit is ever spoken.</extracomment>
        <translation>删除</translation>
    </message>
    <message>
        <source>OK</source>
        <translation>确定</translation>
    </message>
</context>
<context>
    <name>Preview</name>
    <message>
        <source>What the camera sees</source>
        <translation>摄像头画面</translation>
    </message>
    <message>
        <source>The eye scanner is not working</source>
        <translation>眼部扫描仪故障</translation>
    </message>
    <message>
        <source>The camera is not working</source>
        <translation>摄像头故障</translation>
    </message>
    <message>
        <source>Hold the barcode in the frame</source>
        <translation>请将条码置于框内</translation>
    </message>
</context>
<context>
    <name>PromptPage</name>
    <message>
        <source>Borrow</source>
        <translation>借书</translation>
    </message>
    <message>
        <source>With your card</source>
        <translation>需要借书证</translation>
    </message>
    <message>
        <source>Return</source>
        <translation>还书</translation>
    </message>
    <message>
        <source>No card needed</source>
        <translation>无需借书证</translation>
    </message>
</context>
<context>
    <name>Receipt</name>
    <message>
        <source>Your receipt</source>
        <translation>您的凭条</translation>
    </message>
    <message>
        <source>Library card</source>
        <translation>借书证</translation>
    </message>
    <message>
        <source>Borrowed</source>
        <translation>借阅成功</translation>
    </message>
    <message>
        <source>Renewed</source>
        <translation>已续借</translation>
    </message>
    <message>
        <source>Returned</source>
        <translation>已归还</translation>
    </message>
    <message>
        <source>Holds placed</source>
        <translation>已预约</translation>
    </message>
    <message>
        <source>Not completed</source>
        <translation>未完成</translation>
    </message>
    <message>
        <source>Please ask at the desk before you leave.</source>
        <translation>离开前请咨询服务台。</translation>
    </message>
    <message>
        <source>The kiosk was offline. Your account will show this visit once it reconnects.</source>
        <translation>自助机当时处于离线状态。恢复连接后，本次业务将显示在您的账户中。</translation>
    </message>
    <message>
        <source>Thank you</source>
        <translation>谢谢</translation>
    </message>
    <message>
        <source>ON HOLD</source>
        <extracomment>The heading of a slip for a book that somebody is waiting for.</extracomment>
        <translation>已预约</translation>
    </message>
    <message>
        <source>SEND TO</source>
        <extracomment>The heading of a slip, above the name of a department or branch.</extracomment>
        <translation>送往</translation>
    </message>
    <message>
        <source>FOR STAFF</source>
        <translation>交工作人员</translation>
    </message>
    <message>
        <source>Collect by</source>
        <extracomment>A date follows, on the next line.</extracomment>
        <translation>取书截止</translation>
    </message>
    <message>
        <source>Barcode</source>
        <translation>条码</translation>
    </message>
    <message>
        <source>Call number</source>
        <translation>索书号</translation>
    </message>
    <message>
        <source>Shelf</source>
        <translation>馆藏位置</translation>
    </message>
    <message>
        <source>Reference</source>
        <translation>编号</translation>
    </message>
    <message>
        <source>Fines</source>
        <translation>欠费</translation>
    </message>
    <message>
        <source>Paid</source>
        <translation>已缴</translation>
    </message>
    <message>
        <source>Waived</source>
        <translation>已减免</translation>
    </message>
    <message>
        <source>Still to pay</source>
        <translation>尚欠</translation>
    </message>
</context>
<context>
    <name>RefusalWords</name>
    <message>
        <source>This kiosk can’t do that.</source>
        <translation>本机无法办理此项业务。</translation>
    </message>
    <message>
        <source>Please ask at the desk.</source>
        <translation>请咨询服务台。</translation>
    </message>
    <message>
        <source>scan the library’s label</source>
        <translation>请扫描图书馆的标签</translation>
    </message>
    <message>
        <source>stays in the library</source>
        <translation>仅限馆内阅读</translation>
    </message>
    <message>
        <source>on loan to someone else</source>
        <translation>已被他人借出</translation>
    </message>
    <message>
        <source>held for another reader</source>
        <translation>已为其他读者保留</translation>
    </message>
    <message>
        <source>a second copy</source>
        <translation>重复借阅同一种书</translation>
    </message>
    <message>
        <source>over the loan limit</source>
        <translation>超出借阅上限</translation>
    </message>
    <message>
        <source>someone is waiting for it</source>
        <translation>有读者在等</translation>
    </message>
    <message>
        <source>too late to renew</source>
        <translation>已过续借期限</translation>
    </message>
    <message>
        <source>no renewals left</source>
        <translation>续借次数已用完</translation>
    </message>
    <message>
        <source>the date would be no later</source>
        <translation>应还日期不会延后</translation>
    </message>
    <message>
        <source>it has a fee</source>
        <translation>需要付费</translation>
    </message>
    <message>
        <source>it may not be recorded</source>
        <translation>可能未记录</translation>
    </message>
    <message>
        <source>ask at the desk</source>
        <translation>请咨询服务台</translation>
    </message>
    <message>
        <source>A book is overdue.</source>
        <translation>有图书逾期。</translation>
    </message>
    <message>
        <source>Return it to borrow again.</source>
        <translation>归还后即可继续借书。</translation>
    </message>
    <message>
        <source>A book was kept far too long.</source>
        <translation>有图书逾期过久。</translation>
    </message>
    <message>
        <source>All your books must come back, and all fines be paid.</source>
        <translation>须归还全部图书并缴清罚款。</translation>
    </message>
    <message>
        <source>A book was late.</source>
        <translation>曾有图书逾期。</translation>
    </message>
    <message>
        <source>Borrowing is suspended through {}.</source>
        <translation>借阅暂停至{}（含当日）。</translation>
    </message>
    <message>
        <source>You owe {}.</source>
        <translation>您欠费 {}。</translation>
    </message>
    <message>
        <source>Pay at the desk to borrow again.</source>
        <translation>到服务台缴费后即可继续借书。</translation>
    </message>
    <message>
        <source>There is a fine to pay.</source>
        <translation>有罚款待缴。</translation>
    </message>
    <message>
        <source>The library has paused your card.</source>
        <translation>图书馆已暂停您的借书证。</translation>
    </message>
    <message>
        <source>We don’t know that barcode.</source>
        <translation>无法识别此条码。</translation>
    </message>
    <message>
        <source>Scan your library card again. If it still fails, ask at the desk.</source>
        <translation>请重新扫描借书证。如仍失败，请咨询服务台。</translation>
    </message>
    <message>
        <source>This card was reported lost.</source>
        <translation>此借书证已挂失。</translation>
    </message>
    <message>
        <source>It no longer works. The desk will give you a new one.</source>
        <translation>此证已失效，请到服务台补办。</translation>
    </message>
    <message>
        <source>That PIN is not right.</source>
        <translation>密码不正确。</translation>
    </message>
    <message>
        <source>Too many wrong PINs.</source>
        <translation>密码错误次数过多。</translation>
    </message>
    <message>
        <source>This card is locked for a while. The desk can unlock it now.</source>
        <translation>此证已被暂时锁定，服务台可立即解锁。</translation>
    </message>
    <message>
        <source>Your membership has ended.</source>
        <translation>您的借书证已过期。</translation>
    </message>
    <message>
        <source>You can renew it at the desk.</source>
        <translation>可到服务台续期。</translation>
    </message>
    <message>
        <source>You can’t borrow just now.</source>
        <translation>您目前无法借书。</translation>
    </message>
    <message>
        <source>Someone has suggested it already.</source>
        <translation>已有人荐购过这本书。</translation>
    </message>
    <message>
        <source>The library will consider it. Thank you.</source>
        <translation>图书馆会予以考虑，谢谢。</translation>
    </message>
    <message>
        <source>Please return it by its due date.</source>
        <translation>请按期归还。</translation>
    </message>
    <message>
        <source>Someone is waiting for it.</source>
        <translation>有读者在等这本书。</translation>
    </message>
    <message>
        <source>It has no renewals left.</source>
        <translation>续借次数已用完。</translation>
    </message>
    <message>
        <source>It is too late to renew it.</source>
        <translation>已过续借期限。</translation>
    </message>
    <message>
        <source>Please return it soon.</source>
        <translation>请尽快归还。</translation>
    </message>
    <message>
        <source>Renewing would not give you any longer.</source>
        <translation>续借不会延长借期。</translation>
    </message>
    <message>
        <source>It is not on loan to you.</source>
        <translation>这本书不是您借的。</translation>
    </message>
    <message>
        <source>There is nothing to renew.</source>
        <translation>没有可续借的图书。</translation>
    </message>
    <message>
        <source>A copy is on the shelf.</source>
        <translation>架上有可借的图书。</translation>
    </message>
    <message>
        <source>Fetch it, and borrow it here.</source>
        <translation>取书后可在此借阅。</translation>
    </message>
    <message>
        <source>You are in the queue already.</source>
        <translation>您已经在排队了。</translation>
    </message>
    <message>
        <source>Your holds are in My account.</source>
        <translation>可在“我的账户”中查看预约。</translation>
    </message>
    <message>
        <source>The queue for this copy is full.</source>
        <translation>此册的预约已满。</translation>
    </message>
    <message>
        <source>Try another copy, or ask at the desk.</source>
        <translation>请选择其他册，或咨询服务台。</translation>
    </message>
    <message>
        <source>You have it on loan.</source>
        <translation>您正在借阅这本书。</translation>
    </message>
    <message>
        <source>You can renew it in My account.</source>
        <translation>可在“我的账户”中续借。</translation>
    </message>
    <message>
        <source>No copy can be lent just now.</source>
        <translation>目前没有可外借的图书。</translation>
    </message>
    <message>
        <source>This kiosk is offline.</source>
        <translation>本机处于离线状态。</translation>
    </message>
    <message>
        <source>Try again later, or ask at the desk.</source>
        <translation>请稍后再试，或咨询服务台。</translation>
    </message>
    <message>
        <source>That is the publisher’s barcode.</source>
        <translation>这是出版社的条码。</translation>
    </message>
    <message>
        <source>Scan the library’s own label. Look inside the cover too.</source>
        <translation>请扫描图书馆的标签，它也可能贴在封面内侧。</translation>
    </message>
    <message>
        <source>Scan the library’s label again. If it still fails, ask at the desk.</source>
        <translation>请重新扫描图书馆的标签。如仍失败，请咨询服务台。</translation>
    </message>
    <message>
        <source>This book stays in the library.</source>
        <translation>这本书不能外借。</translation>
    </message>
    <message>
        <source>You are welcome to read it here.</source>
        <translation>欢迎在馆内阅读。</translation>
    </message>
    <message>
        <source>It is on loan to someone else.</source>
        <translation>这本书已被他人借出。</translation>
    </message>
    <message>
        <source>If you found it on a shelf, tap Return and scan it, then borrow it.</source>
        <translation>如果是在书架上找到的，请先点“还书”并扫描，再借阅。</translation>
    </message>
    <message>
        <source>It is held for another reader.</source>
        <translation>这本书已为其他读者保留。</translation>
    </message>
    <message>
        <source>Please put it in the staff bin.</source>
        <translation>请放入待处理箱。</translation>
    </message>
    <message>
        <source>This book is not ready to lend.</source>
        <translation>这本书暂不能外借。</translation>
    </message>
    <message>
        <source>Please take it to the desk.</source>
        <translation>请拿到服务台。</translation>
    </message>
    <message>
        <source>You have another copy of it.</source>
        <translation>您已借阅此书的另一册。</translation>
    </message>
    <message>
        <source>Leave this one here, or return your other copy first.</source>
        <translation>请留下这本，或先归还另一本。</translation>
    </message>
    <message>
        <source>You have reached your limit of {}.</source>
        <translation>您已达到 {} 本的借阅上限。</translation>
    </message>
    <message>
        <source>You have reached your limit.</source>
        <translation>您已达到借阅上限。</translation>
    </message>
    <message>
        <source>Return a book to borrow this one, or ask at the desk.</source>
        <translation>请先归还一本，或咨询服务台。</translation>
    </message>
    <message>
        <source>It has a fee, which you have not accepted.</source>
        <translation>此书需付费，您未接受。</translation>
    </message>
    <message>
        <source>Try again if you change your mind.</source>
        <translation>如改变主意，请重试。</translation>
    </message>
    <message>
        <source>The library’s system refused.</source>
        <translation>图书馆系统拒绝了此操作。</translation>
    </message>
    <message>
        <source>We can’t tell whether that went through.</source>
        <translation>无法确认是否办理成功。</translation>
    </message>
    <message>
        <source>Please take the book to the desk before you leave.</source>
        <translation>离开前请将图书拿到服务台。</translation>
    </message>
    <message>
        <source>The library’s clock needs checking.</source>
        <translation>图书馆的时钟需要核对。</translation>
    </message>
    <message>
        <source>This kiosk is offline, and can’t do that now.</source>
        <translation>本机离线，暂时无法办理。</translation>
    </message>
    <message>
        <source>Please ask at the desk. To return a book, tap Return.</source>
        <translation>请咨询服务台。如需还书，请点“还书”。</translation>
    </message>
    <message>
        <source>Please use your card and PIN.</source>
        <translation>请使用借书证和密码。</translation>
    </message>
    <message>
        <source>You have been signed out.</source>
        <translation>您已被退出登录。</translation>
    </message>
    <message>
        <source>Your account was changed. Sign in again, or ask at the desk.</source>
        <translation>您的账户已变更。请重新登录，或咨询服务台。</translation>
    </message>
    <message>
        <source>This kiosk is offline, and can’t check your PIN.</source>
        <translation>本机离线，无法核对您的密码。</translation>
    </message>
    <message>
        <source>Too many wrong PINs at this kiosk.</source>
        <translation>本机输错密码的次数过多。</translation>
    </message>
    <message>
        <source>Your card is not locked. Wait half a minute, then try again.</source>
        <translation>您的卡未被锁定。请等半分钟后再试。</translation>
    </message>
    <message>
        <source>We didn’t recognise you.</source>
        <translation>未能识别您的身份。</translation>
    </message>
    <message>
        <source>Try again, or use your card and PIN.</source>
        <translation>请重试，或使用借书证和密码。</translation>
    </message>
    <message>
        <source>Too many tries.</source>
        <translation>尝试次数过多。</translation>
    </message>
    <message>
        <source>Wait a little, or use your card and PIN.</source>
        <translation>请稍候，或使用借书证和密码。</translation>
    </message>
    <message>
        <source>That isn’t possible just now.</source>
        <translation>暂时无法办理。</translation>
    </message>
    <message>
        <source>Those two did not match.</source>
        <translation>两次不一致。</translation>
    </message>
    <message>
        <source>Start again, with the same eye both times.</source>
        <translation>请重新开始，两次都用同一只眼睛。</translation>
    </message>
    <message>
        <source>We can’t enrol this eye.</source>
        <translation>无法录入这只眼睛。</translation>
    </message>
    <message>
        <source>Try your other eye, or ask at the desk.</source>
        <translation>请换另一只眼睛，或咨询服务台。</translation>
    </message>
    <message>
        <source>That ID is not linked to a card.</source>
        <translation>此证件未绑定借书证。</translation>
    </message>
    <message>
        <source>Sign in with your card, and you can link it.</source>
        <translation>用借书证登录后即可绑定。</translation>
    </message>
    <message>
        <source>That is not an ID’s barcode.</source>
        <translation>这不是证件条码。</translation>
    </message>
    <message>
        <source>Scan a driving licence, or a campus or staff card.</source>
        <translation>请扫描驾照、校园卡或工作证。</translation>
    </message>
    <message>
        <source>That ID can’t be linked.</source>
        <translation>此证件无法绑定。</translation>
    </message>
    <message>
        <source>You have one more try before the card is locked.</source>
        <translation>还可尝试一次，之后借书证将被锁定。</translation>
    </message>
    <message>
        <source>You have two more tries. The desk can reset your PIN.</source>
        <translation>还可尝试两次。服务台可重置密码。</translation>
    </message>
    <message>
        <source>Try again. If you have none, or forgot it, ask at the desk.</source>
        <translation>请重试。如没有密码或已忘记，请咨询服务台。</translation>
    </message>
</context>
<context>
    <name>ResultWords</name>
    <message>
        <source>Tuck the printed slip inside it.</source>
        <translation>请将打印的纸条夹入书中。</translation>
    </message>
    <message>
        <source>No scanner</source>
        <translation>没有扫描仪</translation>
    </message>
    <message>
        <source>This kiosk can’t read barcodes now.</source>
        <translation>本机暂时无法读取条码。</translation>
    </message>
    <message>
        <source>Please borrow and return at the desk.</source>
        <translation>请到服务台借还图书。</translation>
    </message>
    <message>
        <source>Unknown barcode</source>
        <translation>未知条码</translation>
    </message>
    <message>
        <source>The publisher’s barcode (ISBN)</source>
        <translation>出版社条码（ISBN）</translation>
    </message>
    <message>
        <source>due {}</source>
        <translation>应还日期：{}</translation>
    </message>
    <message>
        <source>for the staff bin</source>
        <translation>放入待处理箱</translation>
    </message>
    <message>
        <source>A message from the library</source>
        <translation>图书馆给您的留言</translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) ready to collect</source>
        <translation>
            <numerusform>%n 本预约图书待取</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) overdue</source>
        <translation>
            <numerusform>%n 本图书已逾期</numerusform>
        </translation>
    </message>
    <message>
        <source>See My account.</source>
        <translation>详见“我的账户”。</translation>
    </message>
    <message>
        <source>Your book</source>
        <translation>您的图书</translation>
    </message>
    <message numerus="yes">
        <source>Your %n book(s)</source>
        <translation>
            <numerusform>您的 %n 本书</numerusform>
        </translation>
    </message>
    <message>
        <source>Not borrowed or returned yet.</source>
        <translation>尚未借出或归还。</translation>
    </message>
    <message>
        <source>Not recorded</source>
        <translation>未记录</translation>
    </message>
    <message>
        <source>Your last scan did not go through.</source>
        <translation>最后一次扫描未成功。</translation>
    </message>
    <message>
        <source>Please take your books to the desk, so that they can be checked.</source>
        <translation>请将图书拿到服务台核对。</translation>
    </message>
    <message numerus="yes">
        <source>%n borrowed</source>
        <translation>
            <numerusform>借出 %n 本</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n renewed</source>
        <translation>
            <numerusform>续借 %n 本</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n returned</source>
        <translation>
            <numerusform>归还 %n 本</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) placed</source>
        <translation>
            <numerusform>预约 %n 本</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n failed</source>
        <translation>
            <numerusform>失败 %n 项</numerusform>
        </translation>
    </message>
    <message>
        <source>Due {}</source>
        <translation>应还日期：{}</translation>
    </message>
    <message>
        <source>The desk has its due date.</source>
        <translation>应还日期请咨询服务台。</translation>
    </message>
    <message>
        <source>Already yours</source>
        <translation>您已借阅</translation>
    </message>
    <message>
        <source>Renewed</source>
        <translation>已续借</translation>
    </message>
    <message>
        <source>Borrowed</source>
        <translation>借阅成功</translation>
    </message>
    <message>
        <source>You are in the queue.</source>
        <translation>您已在排队。</translation>
    </message>
    <message>
        <source>You are number {} in the queue.</source>
        <translation>您排在第 {} 位。</translation>
    </message>
    <message>
        <source>You are next in the queue.</source>
        <translation>下一位就是您。</translation>
    </message>
    <message>
        <source>We will tell you when it is ready.</source>
        <translation>图书到馆后我们会通知您。</translation>
    </message>
    <message>
        <source>Hold placed</source>
        <translation>预约成功</translation>
    </message>
    <message>
        <source>Returned</source>
        <translation>已归还</translation>
    </message>
    <message>
        <source>Please put it on the returns shelf.</source>
        <translation>请放到还书架上。</translation>
    </message>
    <message>
        <source>Already back</source>
        <translation>此前已归还</translation>
    </message>
    <message>
        <source>This book was not on loan, so all is well.</source>
        <translation>这本书并未借出，无需处理。</translation>
    </message>
    <message>
        <source>It was late, so {} was added to what you owe.</source>
        <translation>因逾期，您的欠费增加了 {}。</translation>
    </message>
    <message>
        <source>Please put it in the staff bin.</source>
        <translation>请放入待处理箱。</translation>
    </message>
    <message>
        <source>Someone is waiting for it.</source>
        <translation>有读者在等这本书。</translation>
    </message>
    <message>
        <source>It belongs in another part of the library.</source>
        <translation>这本书属于其他馆区。</translation>
    </message>
    <message>
        <source>Staff need to look at it.</source>
        <translation>需要工作人员查看。</translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) renewed.</source>
        <translation>
            <numerusform>已续借 %n 本。</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) could not be renewed. The list says why.</source>
        <translation>
            <numerusform>%n 本无法续借，原因见列表。</numerusform>
        </translation>
    </message>
    <message>
        <source>Not renewed</source>
        <translation>续借未成功</translation>
    </message>
    <message>
        <source>Please ask us</source>
        <translation>请咨询工作人员</translation>
    </message>
    <message>
        <source>Not borrowed</source>
        <translation>借阅未成功</translation>
    </message>
    <message>
        <source>Not returned</source>
        <translation>还书未成功</translation>
    </message>
    <message>
        <source>No hold placed</source>
        <translation>预约未成功</translation>
    </message>
    <message>
        <source>Try again</source>
        <translation>请重试</translation>
    </message>
</context>
<context>
    <name>ReturnBooksPage</name>
    <message>
        <source>Borrow books</source>
        <translation>借书</translation>
    </message>
    <message>
        <source>Scan a book to return it</source>
        <translation>扫描图书即可归还</translation>
    </message>
    <message>
        <source>Scan your next return</source>
        <translation>请扫描下一本要还的书</translation>
    </message>
</context>
<context>
    <name>SuggestPage</name>
    <message>
        <source>Suggest a purchase</source>
        <translation>荐购图书</translation>
    </message>
    <message>
        <source>Send</source>
        <translation>提交</translation>
    </message>
    <message>
        <source>Its title</source>
        <translation>书名</translation>
    </message>
    <message>
        <source>Its author, if you know</source>
        <translation>作者（如知道）</translation>
    </message>
    <message>
        <source>Its ISBN is {}.</source>
        <translation>ISBN：{}。</translation>
    </message>
    <message>
        <source>Type its title. If you have a copy with you, scan its barcode too.</source>
        <translation>请输入书名。如带有此书，也可扫描其条码。</translation>
    </message>
</context>
<context>
    <name>SummaryPage</name>
    <message>
        <source>This visit</source>
        <translation>本次记录</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>完成</translation>
    </message>
    <message>
        <source>Print receipt</source>
        <translation>打印凭条</translation>
    </message>
    <message>
        <source>E-mail receipt</source>
        <translation>发送电子凭条</translation>
    </message>
    <message>
        <source>Borrow</source>
        <translation>借书</translation>
    </message>
    <message>
        <source>Return</source>
        <translation>还书</translation>
    </message>
    <message>
        <source>No receipt</source>
        <translation>不要凭条</translation>
    </message>
    <message>
        <source>No books were scanned.</source>
        <translation>未扫描任何图书。</translation>
    </message>
</context>
<context>
    <name>SummaryWords</name>
    <message>
        <source>If a book has a cross beside it, take it to the desk.</source>
        <translation>标有叉号的图书，请拿到服务台。</translation>
    </message>
    <message>
        <source>Before you go</source>
        <translation>离开前请注意</translation>
    </message>
    <message numerus="yes">
        <source>%n scan(s) did not work</source>
        <translation>
            <numerusform>%n 次扫描未成功</numerusform>
        </translation>
    </message>
    <message>
        <source>Check your books against the list.</source>
        <translation>请对照列表核对图书。</translation>
    </message>
    <message>
        <source>Thank you. See you soon.</source>
        <translation>谢谢，欢迎再来。</translation>
    </message>
    <message>
        <source>All done</source>
        <translation>办理完成</translation>
    </message>
    <message>
        <source>Nothing was borrowed or returned</source>
        <translation>未借还任何图书</translation>
    </message>
    <message>
        <source>Remember to take your card and your things.</source>
        <translation>请带好借书证和随身物品。</translation>
    </message>
    <message numerus="yes">
        <source>%n book(s) not renewed</source>
        <translation>
            <numerusform>%n 本未续借</numerusform>
        </translation>
    </message>
    <message>
        <source>Printing your receipt…</source>
        <translation>正在打印凭条…</translation>
    </message>
    <message>
        <source>Please take your receipt.</source>
        <translation>请取走凭条。</translation>
    </message>
    <message>
        <source>Your receipt is on its way by e-mail.</source>
        <translation>凭条将发送到您的邮箱。</translation>
    </message>
    <message>
        <source>The e-mail could not be sent, but all is recorded.</source>
        <translation>邮件未能发送，但业务均已记录。</translation>
    </message>
    <message>
        <source>The printer is not working. Shall we e-mail your receipt?</source>
        <translation>打印机故障。要通过邮件发送凭条吗？</translation>
    </message>
    <message>
        <source>The printer is not working, but all is recorded.</source>
        <translation>打印机故障，但业务均已记录。</translation>
    </message>
    <message>
        <source>Would you like a receipt?</source>
        <translation>需要凭条吗？</translation>
    </message>
</context>
<context>
    <name>TimeoutWarning</name>
    <message>
        <source>Are you still there?</source>
        <translation>您还在吗？</translation>
    </message>
    <message>
        <source>I need more time</source>
        <translation>我需要更多时间</translation>
    </message>
    <message>
        <source>Finish</source>
        <translation>结束</translation>
    </message>
    <message numerus="yes">
        <source>This visit will end in %n second(s).</source>
        <translation>
            <numerusform>本次使用将在 %n 秒后结束。</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>TitleDetailsPage</name>
    <message>
        <source>Copies</source>
        <translation>馆藏</translation>
    </message>
    <message>
        <source>Place a hold</source>
        <translation>预约</translation>
    </message>
</context>
<context>
    <name>WelcomePage</name>
    <message>
        <source>My account</source>
        <translation>我的账户</translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation>查找图书</translation>
    </message>
    <message>
        <source>Sign in with your eye</source>
        <translation>眼部识别登录</translation>
    </message>
    <message>
        <source>Scan your card to begin</source>
        <translation>请扫描借书证</translation>
    </message>
    <message>
        <source>Welcome! Hold your library card’s barcode under the scanner.</source>
        <translation>欢迎！请将借书证的条码放在扫描仪下方。</translation>
    </message>
    <message>
        <source>Returns only for now</source>
        <translation>目前仅可还书</translation>
    </message>
    <message>
        <source>The library’s clock needs checking. To borrow, please ask at the desk.</source>
        <translation>图书馆的时钟需要核对。借书请咨询服务台。</translation>
    </message>
    <message>
        <source>To borrow, please go to the desk.</source>
        <translation>借书请到服务台。</translation>
    </message>
</context>
<context>
    <name>_ScanningPage</name>
    <message>
        <source>This visit</source>
        <translation>本次记录</translation>
    </message>
    <message>
        <source>Join the queue for it</source>
        <translation>排队预约这本书</translation>
    </message>
    <message>
        <source>Sign in faster next time</source>
        <translation>下次更快登录</translation>
    </message>
    <message>
        <source>My account</source>
        <translation>我的账户</translation>
    </message>
    <message>
        <source>Find a book</source>
        <translation>查找图书</translation>
    </message>
    <message>
        <source>To return, tap Return books</source>
        <translation>如需还书，请点“还书”</translation>
    </message>
    <message>
        <source>Each book will appear here as you scan it.</source>
        <translation>扫描的图书会显示在这里。</translation>
    </message>
</context>
</TS>
