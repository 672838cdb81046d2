<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader><profileDesc><particDesc><person xml:id="AN" n="AN"/><person xml:id="BE" n="BE"/></particDesc></profileDesc></teiHeader>
  <text>
    <timeline unit="s"><when xml:id="T0"/><when xml:id="T1" interval="1.5" since="T0"/><when xml:id="T2" interval="3.125" since="T0"/><when xml:id="T3" interval="12.345" since="T0"/></timeline>
    <body>
      <u who="#AN" start="#T0" end="#T1"><w xml:id="w1">ist</w><w xml:id="w2">noch</w><w xml:id="w3">Käse</w><w xml:id="w4">da</w></u>
      <u who="#BE" start="#T1" end="#T2"><w xml:id="w5">ja</w><w xml:id="w6">ja</w><w xml:id="w7">ja</w><w xml:id="w8">im</w><w xml:id="w9">Kühlschrank</w></u>
      <u who="#AN" start="#T2" end="#T3"><vocal><desc>räuspert sich</desc></vocal><w xml:id="w10">das</w><w xml:id="w11">ist</w><w xml:id="w12">ja</w><w xml:id="w13">schön</w></u>
    </body>
  </text>
</TEI>
