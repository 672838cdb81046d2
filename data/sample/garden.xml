<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Am Gartenzaun</title></titleStmt>
      <publicationStmt><p>Sample corpus of corpus-search. MIT OR Apache-2.0.</p></publicationStmt>
      <sourceDesc><p>Model-written and model-labelled. The speakers, the date and the times are fictional.</p></sourceDesc>
    </fileDesc>
    <encodingDesc><transcriptionDesc ident="HIAT"/></encodingDesc>
    <profileDesc>
      <particDesc>
        <person xml:id="CA" n="CA" sex="f">
          <idno>sample-CA</idno>
          <age>67</age>
          <note type="metadata" n="region">Bayern</note>
        </person>
        <person xml:id="FR" n="FR" sex="m">
          <idno>sample-FR</idno>
          <age>58</age>
          <note type="metadata" n="region">Schwaben</note>
        </person>
      </particDesc>
      <settingDesc><setting><date when="2024-07-06">2024-07-06</date><locale>garden</locale></setting></settingDesc>
    </profileDesc>
  </teiHeader>
  <text xml:lang="de">
    <timeline unit="s">
      <when xml:id="T0" interval="0.0" since="T0"/>
      <when xml:id="T1" interval="0.3" since="T0"/>
      <when xml:id="T2" interval="0.84" since="T0"/>
      <when xml:id="T3" interval="2.55" since="T0"/>
      <when xml:id="T4" interval="2.74" since="T0"/>
      <when xml:id="T5" interval="3.53" since="T0"/>
      <when xml:id="T6" interval="5.29" since="T0"/>
      <when xml:id="T7" interval="5.79" since="T0"/>
      <when xml:id="T8" interval="7.86" since="T0"/>
      <when xml:id="T9" interval="7.94" since="T0"/>
      <when xml:id="T10" interval="8.73" since="T0"/>
      <when xml:id="T11" interval="8.85" since="T0"/>
      <when xml:id="T12" interval="9.14" since="T0"/>
      <when xml:id="T13" interval="10.24" since="T0"/>
      <when xml:id="T14" interval="10.53" since="T0"/>
      <when xml:id="T15" interval="11.07" since="T0"/>
      <when xml:id="T16" interval="11.23" since="T0"/>
      <when xml:id="T17" interval="11.8" since="T0"/>
      <when xml:id="T18" interval="13.87" since="T0"/>
      <when xml:id="T19" interval="15.36" since="T0"/>
      <when xml:id="T20" interval="15.5" since="T0"/>
      <when xml:id="T21" interval="16.56" since="T0"/>
      <when xml:id="T22" interval="18.15" since="T0"/>
      <when xml:id="T23" interval="18.55" since="T0"/>
      <when xml:id="T24" interval="19.13" since="T0"/>
      <when xml:id="T25" interval="20.33" since="T0"/>
      <when xml:id="T26" interval="21.02" since="T0"/>
      <when xml:id="T27" interval="21.22" since="T0"/>
      <when xml:id="T28" interval="24.69" since="T0"/>
      <when xml:id="T29" interval="24.89" since="T0"/>
      <when xml:id="T30" interval="25.16" since="T0"/>
      <when xml:id="T31" interval="25.28" since="T0"/>
      <when xml:id="T32" interval="26.48" since="T0"/>
      <when xml:id="T33" interval="26.56" since="T0"/>
      <when xml:id="T34" interval="28.81" since="T0"/>
      <when xml:id="T35" interval="31.66" since="T0"/>
      <when xml:id="T36" interval="31.8" since="T0"/>
      <when xml:id="T37" interval="34.5" since="T0"/>
      <when xml:id="T38" interval="36.42" since="T0"/>
      <when xml:id="T39" interval="39.17" since="T0"/>
      <when xml:id="T40" interval="40.38" since="T0"/>
      <when xml:id="T41" interval="42.13" since="T0"/>
      <when xml:id="T42" interval="42.27" since="T0"/>
      <when xml:id="T43" interval="43.14" since="T0"/>
      <when xml:id="T44" interval="43.22" since="T0"/>
      <when xml:id="T45" interval="44.85" since="T0"/>
      <when xml:id="T46" interval="45.55" since="T0"/>
      <when xml:id="T47" interval="47.2" since="T0"/>
      <when xml:id="T48" interval="47.34" since="T0"/>
      <when xml:id="T49" interval="48.62" since="T0"/>
      <when xml:id="T50" interval="50.72" since="T0"/>
      <when xml:id="T51" interval="54.11" since="T0"/>
      <when xml:id="T52" interval="55.88" since="T0"/>
      <when xml:id="T53" interval="56.0" since="T0"/>
      <when xml:id="T54" interval="56.69" since="T0"/>
      <when xml:id="T55" interval="58.06" since="T0"/>
      <when xml:id="T56" interval="61.24" since="T0"/>
      <when xml:id="T57" interval="62.92" since="T0"/>
      <when xml:id="T58" interval="63.01" since="T0"/>
      <when xml:id="T59" interval="63.66" since="T0"/>
      <when xml:id="T60" interval="65.67" since="T0"/>
      <when xml:id="T61" interval="66.29" since="T0"/>
      <when xml:id="T62" interval="69.1" since="T0"/>
      <when xml:id="T63" interval="69.22" since="T0"/>
      <when xml:id="T64" interval="70.2" since="T0"/>
      <when xml:id="T65" interval="72.4" since="T0"/>
      <when xml:id="T66" interval="72.5" since="T0"/>
      <when xml:id="T67" interval="74.37" since="T0"/>
      <when xml:id="T68" interval="74.49" since="T0"/>
      <when xml:id="T69" interval="75.24" since="T0"/>
      <when xml:id="T70" interval="77.79" since="T0"/>
      <when xml:id="T71" interval="78.39" since="T0"/>
      <when xml:id="T72" interval="79.82" since="T0"/>
    </timeline>
    <body>
      <annotationBlock xml:id="ab0" who="CA" start="T1" end="T3">
        <u xml:id="u0">
          <seg xml:id="s0" type="utterance" subtype="exclamative">
            <w xml:id="w0" norm="grüße" lemma="grüßen" pos="VVFIN">grüß</w>
            <w xml:id="w1" norm="Gott" lemma="Gott" pos="NN">Gott</w>
            <pc xml:id="pc2">!</pc>
          </seg>
          <seg xml:id="s1" type="utterance" subtype="declarative">
            <anchor synch="T2"/>
            <w xml:id="w3" norm="Sie" lemma="Sie" pos="PPER">Sie</w>
            <w xml:id="w4" norm="sind" lemma="sein" pos="VAFIN">sind</w>
            <w xml:id="w5" norm="aber" lemma="aber" pos="PTKMA">aber</w>
            <w xml:id="w6" norm="früh" lemma="früh" pos="ADJD">früh</w>
            <w xml:id="w7" norm="auf" lemma="auf" pos="ADJD">auf</w>
            <w xml:id="w8" norm="heute" lemma="heute" pos="ADV">heut</w>
            <pc xml:id="pc9">.</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w0" to="w1">greeting</span>
        </spanGrp>
        <spanGrp type="en" xml:lang="en">
          <span from="s0" to="s0">Hello!</span>
          <span from="s1" to="s1">You are up early today.</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab1" who="FR" start="T4" end="T8">
        <u xml:id="u1">
          <seg xml:id="s2" type="utterance" subtype="declarative">
            <w xml:id="w10" norm="guten" lemma="gut" pos="ADJA">guten</w>
            <w xml:id="w11" norm="Morgen" lemma="Morgen" pos="NN">Morgen</w>
            <pc xml:id="pc12">.</pc>
          </seg>
          <seg xml:id="s3" type="utterance" subtype="declarative">
            <anchor synch="T5"/>
            <w xml:id="w13" norm="ja" lemma="ja" pos="NGIRR">ja</w>
            <pc xml:id="pc14">,</pc>
            <w xml:id="w15" norm="später" lemma="später" pos="ADV">später</w>
            <w xml:id="w16" norm="wird es" lemma="werden es" pos="VAFIN PPER">wird's</w>
            <w xml:id="w17" norm="mir" lemma="ich" pos="PPER">mir</w>
            <w xml:id="w18" norm="zu" lemma="zu" pos="PTKA">zu</w>
            <w xml:id="w19" norm="heiß" lemma="heiß" pos="ADJD">heiß</w>
            <pc xml:id="pc20">.</pc>
          </seg>
          <seg xml:id="s4" type="utterance" subtype="declarative">
            <anchor synch="T6"/>
            <pause xml:id="p21" dur="PT0.5S"/>
            <anchor synch="T7"/>
            <w xml:id="w22" norm="schauen" lemma="schauen" pos="VVIMP">schauen</w>
            <w xml:id="w23" norm="Sie" lemma="Sie" pos="PPER">Sie</w>
            <w xml:id="w24" norm="sich" lemma="sich" pos="PRF">sich</w>
            <w xml:id="w25" norm="mal" lemma="mal" pos="PTKMA">ma</w>
            <w xml:id="w26" norm="meinen" lemma="mein" pos="PPOSAT">meinen</w>
            <w xml:id="w27" norm="Salat" lemma="Salat" pos="NN">Salat</w>
            <w xml:id="w28" norm="an" lemma="an" pos="PTKVZ">an</w>
            <pc xml:id="pc29">.</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w10" to="w11">greeting</span>
          <span from="w22" to="w28">complaint</span>
        </spanGrp>
        <spanGrp type="en" xml:lang="en">
          <span from="s2" to="s2">Good morning.</span>
          <span from="s3" to="s3">Yes, later it gets too hot for me.</span>
          <span from="s4" to="s4">Just look at my lettuce.</span>
        </spanGrp>
        <spanGrp type="lemma">
          <span corresp="w22 w28">anschauen</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab2" who="CA" start="T9" end="T10">
        <u xml:id="u2">
          <seg xml:id="s5" type="utterance" subtype="interrogative">
            <w xml:id="w30" norm="welchen" lemma="welch" pos="PWAT">welchen</w>
            <w xml:id="w31" norm="Salat" lemma="Salat" pos="NN">Salat</w>
            <pc xml:id="pc32">?</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s5" to="s5">What lettuce?</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab3" who="FR" start="T11" end="T12">
        <u xml:id="u3">
          <seg xml:id="s6" type="utterance" subtype="declarative">
            <w xml:id="w33" norm="eben" lemma="eben" pos="NGIRR">eben</w>
            <pc xml:id="pc34">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s6" to="s6">Exactly.</span>
        </spanGrp>
      </annotationBlock>
      <pause xml:id="p35" dur="PT1.1S" start="T12" end="T13"/>
      <annotationBlock xml:id="ab5" who="CA" start="T13" end="T15">
        <u xml:id="u5">
          <seg xml:id="s7" type="utterance" subtype="declarative">
            <w xml:id="w36" norm="oje" lemma="oje" pos="NGIRR">oje</w>
            <pc xml:id="pc37">.</pc>
          </seg>
          <seg xml:id="s8" type="utterance" subtype="interrogative">
            <anchor synch="T14"/>
            <w xml:id="w38" norm="Schnecken" lemma="Schnecke" pos="NN">Schnecken</w>
            <pc xml:id="pc39">?</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s7" to="s7">Oh dear.</span>
          <span from="s8" to="s8">Slugs?</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab6" who="FR" start="T16" end="T19">
        <u xml:id="u6">
          <seg xml:id="s9" type="utterance" subtype="declarative">
            <w xml:id="w40" norm="Schnecken" lemma="Schnecke" pos="NN">Schnecken</w>
            <pc xml:id="pc41">.</pc>
          </seg>
          <seg xml:id="s10" type="utterance" subtype="declarative">
            <anchor synch="T17"/>
            <w xml:id="w42" norm="zwölf" lemma="zwölf" pos="CARD">zwölf</w>
            <w xml:id="w43" norm="Köpfe" lemma="Kopf" pos="NN">Köpfe</w>
            <pc xml:id="pc44">,</pc>
            <w xml:id="w45" norm="in" lemma="in" pos="APPR">in</w>
            <w xml:id="w46" norm="einer" lemma="ein" pos="CARD">einer</w>
            <w xml:id="w47" norm="einzigen" lemma="einzig" pos="ADJA">einzigen</w>
            <w xml:id="w48" norm="Nacht" lemma="Nacht" pos="NN">Nacht</w>
            <pc xml:id="pc49">.</pc>
          </seg>
          <seg xml:id="s11" type="utterance" subtype="declarative">
            <anchor synch="T18"/>
            <w xml:id="w50" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w51" norm="ärgert" lemma="ärgern" pos="VVFIN">ärgert</w>
            <w xml:id="w52" norm="mich" lemma="ich" pos="PPER">mich</w>
            <w xml:id="w53" norm="schon" lemma="schon" pos="PTKMA">schon</w>
            <w xml:id="w54" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <pc xml:id="pc55">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s9" to="s9">Slugs.</span>
          <span from="s10" to="s10">Twelve heads, in a single night.</span>
          <span from="s11" to="s11">That really annoys me a lot.</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab7" who="CA" start="T20" end="T26">
        <u xml:id="u7">
          <seg xml:id="s12" type="utterance" subtype="declarative">
            <w xml:id="w56" norm="ja" lemma="ja" pos="NGIRR">ja</w>
            <pc xml:id="pc57">,</pc>
            <w xml:id="w58" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w59" norm="glaube" lemma="glauben" pos="VVFIN">glaub</w>
            <w xml:id="w60" norm="ich" lemma="ich" pos="PPER">ich</w>
            <pc xml:id="pc61">.</pc>
          </seg>
          <seg xml:id="s13" type="utterance" subtype="interrogative">
            <anchor synch="T21"/>
            <w xml:id="w62" norm="der" lemma="d" pos="ART">der</w>
            <w xml:id="w63" norm="Mai" lemma="Mai" pos="NN">Mai</w>
            <w xml:id="w64" norm="war" lemma="sein" pos="VAFIN">war</w>
            <w xml:id="w65" norm="halt" lemma="halt" pos="PTKMA">halt</w>
            <w xml:id="w66" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w67" norm="ähm" lemma="ähm" pos="NGHES">ähm</w>
            <anchor synch="T22"/>
            <pause xml:id="p68" dur="PT0.4S"/>
            <anchor synch="T23"/>
            <w xml:id="w69" norm="nass" lemma="nass" pos="ADJD">nass</w>
            <pc xml:id="pc70">,</pc>
            <w xml:id="w71" norm="gell" lemma="gell" pos="SEQU">gell</w>
            <pc xml:id="pc72">?</pc>
          </seg>
          <seg xml:id="s14" type="utterance" subtype="declarative">
            <anchor synch="T24"/>
            <w xml:id="w73" norm="da" lemma="da" pos="ADV">da</w>
            <w xml:id="w74" norm="vermehren" lemma="vermehren" pos="VVFIN">vermehren</w>
            <w xml:id="w75" norm="die" lemma="die" pos="PDS">die</w>
            <w xml:id="w76" norm="sich" lemma="sich" pos="PRF">sich</w>
            <anchor synch="T25"/>
            <w xml:id="w77" norm="wie" lemma="wie" pos="KOKOM">wie</w>
            <w xml:id="w78" norm="verrückt" lemma="verrückt" pos="ADJD">verrückt</w>
            <pc xml:id="pc79">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s12" to="s12">Yes, I can believe that.</span>
          <span from="s13" to="s13">May was just very, erm, wet, wasn't it?</span>
          <span from="s14" to="s14">Then they breed like mad.</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab8" who="FR" start="T25" end="T28">
        <u xml:id="u8">
          <seg xml:id="s15" type="utterance" subtype="declarative">
            <w xml:id="w80" norm="wie" lemma="wie" pos="KOKOM">wie</w>
            <w xml:id="w81" norm="verrückt" lemma="verrückt" pos="ADJD">verrückt</w>
            <anchor synch="T26"/>
            <pc xml:id="pc82">,</pc>
            <w xml:id="w83" norm="ja" lemma="ja" pos="NGIRR">ja</w>
            <pc xml:id="pc84">.</pc>
          </seg>
          <seg xml:id="s16" type="utterance" subtype="continued">
            <anchor synch="T27"/>
            <w xml:id="w85" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w86" norm="habe es" lemma="haben es" pos="VAFIN PPER">hab's</w>
            <w xml:id="w87" norm="mit" lemma="mit" pos="APPR">mit</w>
            <w xml:id="w88" norm="Kaffeesatz" lemma="Kaffeesatz" pos="NN">Kaffeesatz</w>
            <w xml:id="w89" norm="probiert" lemma="probieren" pos="VVPP">probiert</w>
            <pc xml:id="pc90">,</pc>
            <w xml:id="w91" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w92" norm="habe es" lemma="haben es" pos="VAFIN PPER">hab's</w>
            <w xml:id="w93" norm="mit" lemma="mit" pos="APPR">mit</w>
            <w xml:id="w94" norm="Eierschalen" lemma="Eierschale" pos="NN">Eierschalen</w>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s15" to="s15">Like mad, yes.</span>
          <span from="s16" to="s16">I've tried coffee grounds, I've tried eggshells</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab9" who="CA" start="T29" end="T30">
        <u xml:id="u9">
          <seg xml:id="s17" type="utterance" subtype="declarative">
            <w xml:id="w95" norm="mhm" lemma="mhm" pos="NGIRR">mhm</w>
            <pc xml:id="pc96">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s17" to="s17">Mhm.</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab10" who="FR" start="T31" end="T32">
        <u xml:id="u10">
          <seg xml:id="s18" type="utterance" subtype="declarative">
            <w xml:id="w97" norm="probiert" lemma="probieren" pos="VVPP">probiert</w>
            <pc xml:id="pc98">,</pc>
            <w xml:id="w99" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w100" norm="mit" lemma="mit" pos="APPR">mit</w>
            <w xml:id="w101" norm="Bier" lemma="Bier" pos="NN">Bier</w>
            <pc xml:id="pc102">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s18" to="s18">and beer.</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab11" who="CA" start="T33" end="T35">
        <u xml:id="u11">
          <seg xml:id="s19" type="utterance" subtype="exclamative">
            <w xml:id="w103" norm="mit" lemma="mit" pos="APPR">mit</w>
            <w xml:id="w104" norm="Bier" lemma="Bier" pos="NN">Bier</w>
            <w xml:id="w105" norm="locken" lemma="locken" pos="VVFIN">locken</w>
            <w xml:id="w106" norm="Sie" lemma="Sie" pos="PPER">Sie</w>
            <w xml:id="w107" norm="die" lemma="die" pos="PDS">die</w>
            <w xml:id="w108" norm="doch" lemma="doch" pos="PTKMA">doch</w>
            <w xml:id="w109" norm="bloß" lemma="bloß" pos="PTKIFG">bloß</w>
            <w xml:id="w110" norm="an" lemma="an" pos="PTKVZ">an</w>
            <pc xml:id="pc111">!</pc>
          </seg>
          <seg xml:id="s20" type="utterance" subtype="declarative">
            <anchor synch="T34"/>
            <w xml:id="w112" norm="da" lemma="da" pos="ADV">da</w>
            <w xml:id="w113" norm="kommen" lemma="kommen" pos="VVFIN">kommen</w>
            <w xml:id="w114" norm="meine" lemma="mein" pos="PPOSS">meine</w>
            <w xml:id="w115" norm="ja" lemma="ja" pos="PTKMA">ja</w>
            <w xml:id="w116" norm="auch" lemma="auch" pos="ADV">auch</w>
            <w xml:id="w117" norm="noch" lemma="noch" pos="ADV">noch</w>
            <w xml:id="w118" norm="zu" lemma="zu" pos="APPR">zu</w>
            <w xml:id="w119" norm="Ihnen" lemma="Sie" pos="PPER">Ihnen</w>
            <w xml:id="w120" norm="rüber" lemma="rüber" pos="PTKVZ">rüber</w>
            <pc xml:id="pc121">.</pc>
          </seg>
        </u>
        <spanGrp type="lemma">
          <span corresp="w105 w110">anlocken</span>
          <span corresp="w113 w120">rüberkommen</span>
        </spanGrp>
        <spanGrp type="action">
          <span from="w103" to="w110">warning</span>
        </spanGrp>
        <spanGrp type="en" xml:lang="en">
          <span from="s19" to="s19">Beer only attracts them!</span>
          <span from="s20" to="s20">Then mine will come over to you as well.</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab12" who="FR" start="T36" end="T37">
        <u xml:id="u12">
          <seg xml:id="s21" type="utterance" subtype="declarative">
            <vocal xml:id="v122"><desc>lacht</desc></vocal>
            <w xml:id="w123" norm="darum" lemma="darum" pos="ADV">drum</w>
            <w xml:id="w124" norm="sieht" lemma="sehen" pos="VVFIN">sieht</w>
            <w xml:id="w125" norm="Ihr" lemma="Ihr" pos="PPOSAT">Ihr</w>
            <w xml:id="w126" norm="Beet" lemma="Beet" pos="NN">Beet</w>
            <w xml:id="w127" norm="so" lemma="so" pos="PTKIFG">so</w>
            <w xml:id="w128" norm="schön" lemma="schön" pos="ADJD">schön</w>
            <w xml:id="w129" norm="aus" lemma="aus" pos="PTKVZ">aus</w>
            <pc xml:id="pc130">.</pc>
          </seg>
        </u>
        <spanGrp type="lemma">
          <span corresp="w124 w129">aussehen</span>
        </spanGrp>
        <spanGrp type="en" xml:lang="en">
          <span from="s21" to="s21">So that's why your bed looks so nice.</span>
        </spanGrp>
      </annotationBlock>
      <incident xml:id="i131" start="T37" end="T38"><desc>Hund bellt</desc></incident>
      <annotationBlock xml:id="ab14" who="CA" start="T38" end="T41">
        <u xml:id="u14">
          <seg xml:id="s22" type="utterance" subtype="declarative">
            <w xml:id="w132" norm="meine" lemma="mein" pos="PPOSAT">meine</w>
            <w xml:id="w133" norm="Schwester" lemma="Schwester" pos="NN">Schwester</w>
            <w xml:id="w134" norm="hat" lemma="haben" pos="VAFIN">hat</w>
            <w xml:id="w135" norm="sich" lemma="sich" pos="PRF">sich</w>
            <w xml:id="w136" norm="Enten" lemma="Ente" pos="NN">Enten</w>
            <w xml:id="w137" norm="ange" lemma="ange" pos="AB" type="cut-off">ange</w>
            <w xml:id="w138" norm="angeschafft" lemma="anschaffen" pos="VVPP">angeschafft</w>
            <pc xml:id="pc139">.</pc>
          </seg>
          <seg xml:id="s23" type="utterance" subtype="declarative">
            <anchor synch="T39"/>
            <w xml:id="w140" norm="so" lemma="so" pos="ADV">so</w>
            <w xml:id="w141" norm="indische" lemma="indisch" pos="ADJA">indische</w>
            <w xml:id="w142" norm="Laufenten" lemma="Laufente" pos="NN">Laufenten</w>
            <pc xml:id="pc143">.</pc>
          </seg>
          <seg xml:id="s24" type="utterance" subtype="declarative">
            <anchor synch="T40"/>
            <w xml:id="w144" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w145" norm="sind" lemma="sein" pos="VAFIN">sind</w>
            <w xml:id="w146" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w147" norm="fleißige" lemma="fleißig" pos="ADJA">fleißige</w>
            <w xml:id="w148" norm="Tiere" lemma="Tier" pos="NN">Tiere</w>
            <pc xml:id="pc149">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s22" to="s22">My sister got herself ducks.</span>
          <span from="s23" to="s23">Those Indian runner ducks.</span>
          <span from="s24" to="s24">They are very hard-working animals.</span>
        </spanGrp>
        <spanGrp type="action">
          <span from="w144" to="w148">assessment</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab15" who="FR" start="T42" end="T43">
        <u xml:id="u15">
          <seg xml:id="s25" type="utterance" subtype="interrogative">
            <w xml:id="w150" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w151" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w152" norm="hilft" lemma="helfen" pos="VVFIN">hilft</w>
            <pc xml:id="pc153">?</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s25" to="s25">And that helps?</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab16" who="CA" start="T44" end="T47">
        <u xml:id="u16">
          <seg xml:id="s26" type="utterance" subtype="declarative">
            <w xml:id="w154" norm="Schnecken" lemma="Schnecke" pos="NN">Schnecken</w>
            <w xml:id="w155" norm="hat" lemma="haben" pos="VAFIN">hat</w>
            <w xml:id="w156" norm="sie" lemma="sie" pos="PPER">sie</w>
            <w xml:id="w157" norm="keine" lemma="kein" pos="PIS">keine</w>
            <w xml:id="w158" norm="mehr" lemma="mehr" pos="ADV">mehr</w>
            <pc xml:id="pc159">.</pc>
          </seg>
          <seg xml:id="s27" type="utterance" subtype="declarative">
            <anchor synch="T45"/>
            <pause xml:id="p160" dur="PT0.7S"/>
            <anchor synch="T46"/>
            <w xml:id="w161" norm="Salat" lemma="Salat" pos="NN">Salat</w>
            <w xml:id="w162" norm="allerdings" lemma="allerdings" pos="ADV">allerdings</w>
            <w xml:id="w163" norm="auch" lemma="auch" pos="ADV">auch</w>
            <w xml:id="w164" norm="nicht" lemma="nicht" pos="PTKNEG">nich</w>
            <pc xml:id="pc165">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s26" to="s26">She has no slugs left.</span>
          <span from="s27" to="s27">No lettuce either, though.</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab17" who="FR" start="T48" end="T49">
        <u xml:id="u17">
          <seg xml:id="s28" type="utterance" subtype="declarative">
            <vocal xml:id="v166"><desc>lacht</desc></vocal>
            <w xml:id="w167" norm="na" lemma="na" pos="NGIRR">na</w>
            <w xml:id="w168" norm="prima" lemma="prima" pos="NGIRR">prima</w>
            <pc xml:id="pc169">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s28" to="s28">Well, great.</span>
        </spanGrp>
      </annotationBlock>
      <pause xml:id="p170" dur="PT2.1S" start="T49" end="T50"/>
      <annotationBlock xml:id="ab19" who="FR" start="T50" end="T52">
        <u xml:id="u19">
          <seg xml:id="s29" type="utterance" subtype="declarative">
            <w xml:id="w171" norm="aber" lemma="aber" pos="KON">aber</w>
            <w xml:id="w172" norm="Ihre" lemma="Ihr" pos="PPOSAT">Ihre</w>
            <w xml:id="w173" norm="Tomaten" lemma="Tomate" pos="NN">Tomaten</w>
            <w xml:id="w174" norm="sind" lemma="sein" pos="VAFIN">sind</w>
            <w xml:id="w175" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w176" norm="schön" lemma="schön" pos="ADJD">schön</w>
            <w xml:id="w177" norm="geworden" lemma="werden" pos="VAPP">geworden</w>
            <w xml:id="w178" norm="dieses" lemma="dies" pos="PDAT">dieses</w>
            <w xml:id="w179" norm="Jahr" lemma="Jahr" pos="NN">Jahr</w>
            <pc xml:id="pc180">.</pc>
          </seg>
          <seg xml:id="s30" type="utterance" subtype="interrogative">
            <anchor synch="T51"/>
            <w xml:id="w181" norm="was" lemma="was" pos="PWS">was</w>
            <w xml:id="w182" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w183" norm="denn" lemma="denn" pos="PTKMA">denn</w>
            <w xml:id="w184" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w185" norm="für" lemma="für" pos="APPR">für</w>
            <w xml:id="w186" norm="eine" lemma="ein" pos="ART">ne</w>
            <w xml:id="w187" norm="Sorte" lemma="Sorte" pos="NN">Sorte</w>
            <pc xml:id="pc188">?</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w171" to="w179">assessment</span>
        </spanGrp>
        <spanGrp type="en" xml:lang="en">
          <span from="s29" to="s29">But your tomatoes have turned out very nicely this year.</span>
          <span from="s30" to="s30">What variety is that?</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab20" who="CA" start="T53" end="T57">
        <u xml:id="u20">
          <seg xml:id="s31" type="utterance" subtype="interrogative">
            <w xml:id="w189" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w190" norm="gelben" lemma="gelb" pos="ADJA">gelben</w>
            <pc xml:id="pc191">?</pc>
          </seg>
          <seg xml:id="s32" type="utterance" subtype="declarative">
            <anchor synch="T54"/>
            <w xml:id="w192" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w193" norm="weiß" lemma="wissen" pos="VVFIN">weiß</w>
            <w xml:id="w194" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w195" norm="gar" lemma="gar" pos="PTKIFG">gar</w>
            <w xml:id="w196" norm="nicht" lemma="nicht" pos="PTKNEG">nich</w>
            <pc xml:id="pc197">.</pc>
          </seg>
          <seg xml:id="s33" type="utterance" subtype="declarative">
            <anchor synch="T55"/>
            <w xml:id="w198" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w199" norm="Samen" lemma="Samen" pos="NN">Samen</w>
            <w xml:id="w200" norm="habe" lemma="haben" pos="VAFIN">hab</w>
            <w xml:id="w201" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w202" norm="aus" lemma="aus" pos="APPR">aus</w>
            <w xml:id="w203" norm="Ita" lemma="Ita" pos="AB" type="cut-off">Ita</w>
            <w xml:id="w204" norm="nein" lemma="nein" pos="NGIRR">nee</w>
            <pc xml:id="pc205">,</pc>
            <w xml:id="w206" norm="aus" lemma="aus" pos="APPR">aus</w>
            <w xml:id="w207" norm="Kroatien" lemma="Kroatien" pos="NE">Kroatien</w>
            <w xml:id="w208" norm="mitgebracht" lemma="mitbringen" pos="VVPP">mitgebracht</w>
            <pc xml:id="pc209">.</pc>
          </seg>
          <seg xml:id="s34" type="utterance" subtype="interrogative">
            <anchor synch="T56"/>
            <w xml:id="w210" norm="wollen" lemma="wollen" pos="VMFIN">wollen</w>
            <w xml:id="w211" norm="Sie" lemma="Sie" pos="PPER">Sie</w>
            <w xml:id="w212" norm="mal" lemma="mal" pos="PTKMA">ma</w>
            <w xml:id="w213" norm="eine" lemma="ein" pos="PIS">eine</w>
            <w xml:id="w214" norm="probieren" lemma="probieren" pos="VVINF">probieren</w>
            <pc xml:id="pc215">?</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s31" to="s31">The yellow ones?</span>
          <span from="s32" to="s32">I don't even know.</span>
          <span from="s33" to="s33">I brought the seeds from Ita-, no, from Croatia.</span>
          <span from="s34" to="s34">Would you like to try one?</span>
        </spanGrp>
        <spanGrp type="action">
          <span from="w210" to="w214">offer</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab21" who="FR" start="T58" end="T59">
        <u xml:id="u21">
          <seg xml:id="s35" type="utterance" subtype="declarative">
            <w xml:id="w216" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w217" norm="gern" lemma="gern" pos="ADV">gern</w>
            <pc xml:id="pc218">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s35" to="s35">I'd love to.</span>
        </spanGrp>
      </annotationBlock>
      <incident xml:id="i219" start="T59" end="T60"><desc>Gartentor quietscht</desc></incident>
      <annotationBlock xml:id="ab23" who="CA" start="T60" end="T62">
        <u xml:id="u23">
          <seg xml:id="s36" type="utterance" subtype="declarative">
            <w xml:id="w220" norm="bitte" lemma="bitte" pos="NGIRR">bitte</w>
            <w xml:id="w221" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <pc xml:id="pc222">.</pc>
          </seg>
          <seg xml:id="s37" type="utterance" subtype="declarative">
            <anchor synch="T61"/>
            <w xml:id="w223" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w224" norm="gieße" lemma="gießen" pos="VVFIN">gieß</w>
            <w xml:id="w225" norm="ja" lemma="ja" pos="PTKMA">ja</w>
            <w xml:id="w226" norm="nur" lemma="nur" pos="PTKIFG">nur</w>
            <w xml:id="w227" norm="morgens" lemma="morgens" pos="ADV">morgens</w>
            <pc xml:id="pc228">,</pc>
            <w xml:id="w229" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w230" norm="nie" lemma="nie" pos="ADV">nie</w>
            <w xml:id="w231" norm="auf" lemma="auf" pos="APPR">auf</w>
            <w xml:id="w232" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w233" norm="Blätter" lemma="Blatt" pos="NN">Blätter</w>
            <pc xml:id="pc234">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s36" to="s36">Here you are.</span>
          <span from="s37" to="s37">I only water in the morning, and never on the leaves.</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab24" who="FR" start="T63" end="T65">
        <u xml:id="u24">
          <seg xml:id="s38" type="utterance" subtype="declarative">
            <vocal xml:id="v235"><desc>kaut</desc></vocal>
            <w xml:id="w236" norm="hm" lemma="hm" pos="NGIRR">hm</w>
            <pc xml:id="pc237">.</pc>
          </seg>
          <seg xml:id="s39" type="utterance" subtype="declarative">
            <anchor synch="T64"/>
            <w xml:id="w238" norm="die" lemma="die" pos="PDS">die</w>
            <w xml:id="w239" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w240" norm="ja" lemma="ja" pos="PTKMA">ja</w>
            <w xml:id="w241" norm="süß" lemma="süß" pos="ADJD">süß</w>
            <pc xml:id="pc242">,</pc>
            <w xml:id="w243" norm="wirklich" lemma="wirklich" pos="ADV">wirklich</w>
            <w xml:id="w244" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w245" norm="aromatisch" lemma="aromatisch" pos="ADJD">aromatisch</w>
            <pc xml:id="pc246">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s38" to="s38">Hm.</span>
          <span from="s39" to="s39">That is sweet, really very tasty.</span>
        </spanGrp>
        <spanGrp type="action">
          <span from="w238" to="w245">assessment</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab25" who="CA" start="T66" end="T67">
        <u xml:id="u25">
          <seg xml:id="s40" type="utterance" subtype="declarative">
            <w xml:id="w247" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w248" norm="hebe" lemma="heben" pos="VVFIN">heb</w>
            <w xml:id="w249" norm="Ihnen" lemma="Sie" pos="PPER">Ihnen</w>
            <w xml:id="w250" norm="ein" lemma="ein" pos="ART">ein</w>
            <w xml:id="w251" norm="paar" lemma="paar" pos="PIDAT">paar</w>
            <w xml:id="w252" norm="Samen" lemma="Samen" pos="NN">Samen</w>
            <w xml:id="w253" norm="auf" lemma="auf" pos="PTKVZ">auf</w>
            <pc xml:id="pc254">.</pc>
          </seg>
        </u>
        <spanGrp type="lemma">
          <span corresp="w248 w253">aufheben</span>
        </spanGrp>
        <spanGrp type="action">
          <span from="w247" to="w253">offer</span>
        </spanGrp>
        <spanGrp type="en" xml:lang="en">
          <span from="s40" to="s40">I'll save you a few seeds.</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab26" who="FR" start="T68" end="T71">
        <u xml:id="u26">
          <seg xml:id="s41" type="utterance" subtype="declarative">
            <w xml:id="w255" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w256" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w257" norm="nett" lemma="nett" pos="ADJD">nett</w>
            <pc xml:id="pc258">.</pc>
          </seg>
          <seg xml:id="s42" type="utterance" subtype="declarative">
            <anchor synch="T69"/>
            <w xml:id="w259" norm="dann" lemma="dann" pos="ADV">dann</w>
            <w xml:id="w260" norm="haben" lemma="haben" pos="VAFIN">ham</w>
            <w xml:id="w261" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w262" norm="Schnecken" lemma="Schnecke" pos="NN">Schnecken</w>
            <w xml:id="w263" norm="nächstes" lemma="nächst" pos="ADJA">nächstes</w>
            <w xml:id="w264" norm="Jahr" lemma="Jahr" pos="NN">Jahr</w>
            <w xml:id="w265" norm="mal" lemma="mal" pos="PTKMA">ma</w>
            <w xml:id="w266" norm="was" lemma="was" pos="PIS">was</w>
            <anchor synch="T70"/>
            <w xml:id="w267" norm="anderes" lemma="andere" pos="PIS" type="ol-in">anderes</w>
            <pc xml:id="pc268">.</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w255" to="w257">thanks</span>
        </spanGrp>
        <spanGrp type="en" xml:lang="en">
          <span from="s41" to="s41">That is kind.</span>
          <span from="s42" to="s42">Then the slugs will have something different next year.</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab27" who="CA" start="T70" end="T72">
        <u xml:id="u27">
          <seg xml:id="s43" type="utterance" subtype="declarative">
            <vocal xml:id="v269"><desc>lacht</desc></vocal>
            <w xml:id="w270" norm="ach" lemma="ach" pos="NGIRR" type="ol-in">ach</w>
            <anchor synch="T71"/>
            <pc xml:id="pc271">,</pc>
            <w xml:id="w272" norm="jetzt" lemma="jetzt" pos="ADV">jetz</w>
            <w xml:id="w273" norm="hören" lemma="hören" pos="VVIMP">hören</w>
            <w xml:id="w274" norm="Sie" lemma="Sie" pos="PPER">Sie</w>
            <w xml:id="w275" norm="aber" lemma="aber" pos="PTKMA">aber</w>
            <w xml:id="w276" norm="auf" lemma="auf" pos="PTKVZ">auf</w>
            <pc xml:id="pc277">.</pc>
          </seg>
        </u>
        <spanGrp type="lemma">
          <span corresp="w273 w276">aufhören</span>
        </spanGrp>
        <spanGrp type="en" xml:lang="en">
          <span from="s43" to="s43">Oh, stop it now.</span>
        </spanGrp>
      </annotationBlock>
    </body>
  </text>
</TEI>
