<FoLiA xmlns="http://ilk.uvt.nl/folia" xml:id="k"><metadata><meta id="region">Gent</meta></metadata><speech>
<utt speaker="N1"><s><t>één emmers</t>
<w xml:id="w1"><t>één</t><pos class="TW"><feat subset="getal" class="ev"/></pos></w>
<w xml:id="w2"><correction><new><t>emmers</t></new><original><t>emers</t></original></correction><lemma class="emmer"/><alt><lemma class="emmeren"/></alt>
<morphology><morpheme class="stem"><t>emmer</t></morpheme><morpheme class="suffix"><t>s</t></morpheme></morphology></w>
<timing><timesegment begintime="00:00:01.000" endtime="00:00:01.250"><wref id="w1"/></timesegment></timing>
<chunking><chunk class="NP"><wref id="w1"/><wref id="w2"/></chunk></chunking>
<dependencies><dependency class="det"><hd><wref id="w2"/></hd><dep><wref id="w1"/></dep></dependency></dependencies></s></utt>
<event actor="N2" class="turn" begintime="00:00:03.000" endtime="00:00:04.000"><t>ja, hoor</t></event>
</speech></FoLiA>
