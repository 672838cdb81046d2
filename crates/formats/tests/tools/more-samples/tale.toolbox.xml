<database><itmGroup><itm>1</itm><sp>Teller</sp><idGroup><id>1:001</id><aud>goat.wav 0.5 2.0</aud>
<txGroup><tx>zelü,</tx><mr>zelü</mr><mg>goat</mg></txGroup>
<txGroup><tx>panirka</tx><mr>panir</mr><mg>climb up</mg><mr>-ka</mr><mg>-PST</mg></txGroup>
<fg>The goat climbed.</fg></idGroup></itmGroup>
<itmGroup><itm>2</itm><idGroup><id>2:001</id><txGroup><tx>rebo</tx></txGroup></idGroup></itmGroup></database>
