<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader/><text><body>
<u who="#Ada" ana="#regular"><seg><w>the</w> <w>budget</w></seg></u>
</body></text></TEI>
