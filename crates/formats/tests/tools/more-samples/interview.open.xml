<office:document-content xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"><office:body><office:text>
<text:h>Gespräch im Hof</text:h>
<table:table><table:table-row><table:table-cell><text:p>Zeit</text:p></table:table-cell><table:table-cell><text:p>Sprecher</text:p></table:table-cell><table:table-cell><text:p>Text</text:p></table:table-cell><table:table-cell><text:p>Thema</text:p></table:table-cell></table:table-row>
<table:table-row><table:table-cell><text:p>00:01</text:p></table:table-cell><table:table-cell><text:p>I</text:p></table:table-cell><table:table-cell><text:p>Wo ist<text:s text:c="2"/>der <text:span>Schlü</text:span>ssel?<office:annotation><text:p>Randnotiz</text:p></office:annotation></text:p><text:p>Hier?</text:p></table:table-cell><table:table-cell><text:p>Suche</text:p></table:table-cell></table:table-row>
<table:table-row><table:table-cell table:number-columns-repeated="2"/><table:table-cell><text:p>Ach da.</text:p></table:table-cell><table:table-cell/></table:table-row>
</table:table></office:text></office:body></office:document-content>
