<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><profileDesc><particDesc><person xml:id="A" n="A"/></particDesc></profileDesc></teiHeader>
<text><body><u who="#A"><w>ja</w></u></body></text></TEI>
