<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><profileDesc><particDesc><person xml:id="A" n="A"/></particDesc></profileDesc></teiHeader>
<text><body>
<u who="#A" start="#T9"><w xml:id="w1">ja</w><w xml:id="w1">gut</w><w/></u>
<u who="#B"><w>nein</w><pause dur="long"/></u>
</body></text></TEI>
