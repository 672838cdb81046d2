<TEI xmlns="http://www.tei-c.org/ns/1.0"><text xml:lang="en"><body>
<u who="A"><w>we</w><w>went</w></u>
<u who="B"><w type="ol-in">mhm</w></u>
<u who="C"><w type="ol-in">right</w></u>
<u who="A"><w>home</w></u>
<u who="B"><vocal><desc>laughs</desc></vocal></u>
<u who="A"><w type="ol-in">early</w></u>
<pause dur="PT1S"/>
<u who="B"><w type="ol-in">why</w></u>
</body></text></TEI>
