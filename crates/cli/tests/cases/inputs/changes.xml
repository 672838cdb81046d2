<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body>
<u who="#A"><w norm="nicht">nich</w><w norm="ja">Ja</w><w norm="zu dem">zu</w><vocal><desc>lacht</desc></vocal></u>
<pause dur="PT6S"/>
<u who="#B"><incident><desc>lacht laut</desc></incident><w lemma="ja">ja</w><pause dur="PT0.50S"/><w lemma="ja">jo</w></u>
<u who="#A"><w>gut</w></u>
<u who="#B"><w lemma="ja">jo</w></u>
<pause dur="PT600S"/>
<u who="#B"><w>so</w></u>
</body></text></TEI>
