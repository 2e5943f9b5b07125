<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.survsel.feature" label="SurvSel" version="0.3.0" provider-name="SurvSel">
  <description>Survival regression with variable selection.</description>
  <license url="https://www.gnu.org/licenses/gpl-3.0.html">
    GNU General Public License, version 3 or later. Includes EJML (Apache License 2.0), JFreeChart (LGPL 2.1 or later) and JFreeSVG (GPL 3 or later).
  </license>
  <plugin id="org.survsel.core" version="0.0.0" unpack="false"/>
  <plugin id="org.survsel.knime" version="0.0.0" unpack="false"/>
</feature>
