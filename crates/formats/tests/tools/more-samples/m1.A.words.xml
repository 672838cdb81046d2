<nite:root nite:id="m1.A.words" xmlns:nite="http://nite.sourceforge.net/">
<w nite:id="a0" starttime="1.2" endtime="1.5" trunc="true">T_V_</w>
<disfmarker nite:id="a1" starttime="1.5" endtime="1.5"/>
<w nite:id="a2" starttime="1.5" endtime="1.9">café</w>
<w nite:id="a3" starttime="1.9" endtime="1.9" punc="true">.</w>
<vocalsound nite:id="a4" starttime="4.0" endtime="4.6" type="laugh"/>
</nite:root>
