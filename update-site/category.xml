<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.survsel.feature" version="0.0.0">
    <category name="survsel"/>
  </feature>
  <category-def name="survsel" label="SurvSel"/>
</site>
