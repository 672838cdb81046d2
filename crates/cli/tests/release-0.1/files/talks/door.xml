<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Die Tür</title></titleStmt>
      <sourceDesc><p>Model-written and model-labelled.</p></sourceDesc>
    </fileDesc>
    <profileDesc>
      <particDesc>
        <person xml:id="AN" n="AN" sex="f"><note type="metadata" n="region">Süd</note></person>
        <person xml:id="BE" n="BE" sex="m"/>
      </particDesc>
      <settingDesc><setting><date when="2024-03-08"/></setting></settingDesc>
    </profileDesc>
  </teiHeader>
  <text xml:lang="de">
    <timeline unit="s">
      <when xml:id="T0"/>
      <when xml:id="T1" interval="2.5" since="#T0"/>
      <when xml:id="T2" interval="3.5" since="#T0"/>
      <when xml:id="T3" interval="4" since="#T0"/>
      <when xml:id="T4" interval="6" since="#T0"/>
    </timeline>
    <body>
      <annotationBlock who="#AN" start="#T0" end="#T2">
        <u>
          <seg type="utterance">
            <w xml:id="w1" norm="hast du" lemma="haben du" pos="VAFIN PPER">haste</w>
            <w xml:id="w2" lemma="die" pos="ART">die</w>
            <w xml:id="w3" lemma="Tür" pos="NN" phon="ty:6">Tür</w>
            <pause dur="PT0.5S"/>
            <anchor synch="#T1"/>
            <w xml:id="w4" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w5" lemma="offen" pos="ADJD">offen</w>
            <pc>?</pc>
          </seg>
        </u>
        <spanGrp type="en"><span from="#w1" to="#w3">did you open the door</span></spanGrp>
      </annotationBlock>
      <annotationBlock who="#BE" start="#T2" end="#T3">
        <u>
          <w xml:id="w6" lemma="ja" pos="NGIRR">ja</w>
          <w xml:id="w7" lemma="klar" pos="ADV">klar</w>
          <vocal><desc>lacht</desc></vocal>
          <pc>.</pc>
        </u>
      </annotationBlock>
      <incident start="#T3" end="#T4"><desc>Telefon</desc></incident>
    </body>
  </text>
</TEI>
