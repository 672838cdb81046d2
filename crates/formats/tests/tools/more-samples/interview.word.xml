<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"><w:body>
<w:p><w:r><w:t>Datum: 2024-05-03</w:t></w:r></w:p>
<w:p><w:pPr><w:tabs><w:tab w:val="left" w:pos="700"/></w:tabs></w:pPr><w:r><w:t>I:</w:t><w:tab/><w:t>Wo ist der Schlü</w:t></w:r><w:r><w:rPr><w:b/></w:rPr><w:t>ssel?</w:t></w:r></w:p>
<w:p><w:r><w:t xml:space="preserve">B: Er liegt </w:t></w:r><w:del><w:r><w:delText>oben</w:delText></w:r></w:del><w:ins><w:r><w:t>unten</w:t></w:r></w:ins><w:r><w:rPr><w:vanish/></w:rPr><w:t> geheim</w:t></w:r><w:r><w:instrText> PAGE </w:instrText></w:r><w:r><w:br/><w:t>in der T</w:t><w:noBreakHyphen/><w:t>Dose.</w:t></w:r></w:p>
<w:p><w:r><w:t>I: Danke.</w:t></w:r></w:p>
</w:body></w:document>
