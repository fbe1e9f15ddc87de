<!DOCTYPE qgis>
<qgis version="3.22.0" styleCategories="Symbology|Labeling|MapTips|CustomProperties" labelsEnabled="1">
 <renderer-v2 type="RuleRenderer" symbollevels="0">
  <rules key="{795deae7-afee-5ecd-b399-ba480c36d212}">
   <rule key="{63700544-42ef-5571-9729-3901cb8c3571}" label="Seabed" symbol="0" />
  </rules>
  <symbols>
   <symbol type="fill" alpha="1" clip_to_extent="1" name="0">
    <layer class="SimpleFill" enabled="1" locked="0" pass="0">
     <Option type="Map">
      <Option name="color" type="QString" value="255,255,255,50" />
      <Option name="outline_style" type="QString" value="no" />
     </Option>
    </layer>
    <layer class="SimpleLine" enabled="1" locked="0" pass="0">
     <Option type="Map">
      <Option name="line_color" type="QString" value="176,156,98,255" />
      <Option name="line_width" type="QString" value="0.25" />
      <Option name="line_style" type="QString" value="dot" />
      <Option name="capstyle" type="QString" value="flat" />
      <Option name="joinstyle" type="QString" value="round" />
     </Option>
    </layer>
   </symbol>
  </symbols>
 </renderer-v2>
 <labeling type="rule-based">
  <rules key="{48954a45-8d02-5284-b795-ff76f9c675e5}">
   <rule key="{53258498-9856-5b66-ad13-8eefd7d80260}" scalemaxdenom="1500">
    <settings>
     <text-style fieldName="attribute('soil')" isExpression="1" fontSize="6.5" fontSizeUnit="Point" fontWeight="50" textColor="91,141,176,255" textOpacity="1" multilineHeight="1">
      <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="0.85" bufferJoinStyle="128" />
     </text-style>
     <text-format multilineAlign="1" />
     <placement placement="1" placementFlags="9" quadOffset="4" dist="0.0" distUnits="MM" priority="1" maxCurvedCharAngleIn="25" maxCurvedCharAngleOut="-25" />
     <rendering drawLabels="1" obstacle="0" />
    </settings>
   </rule>
  </rules>
 </labeling>
 <customproperties>
  <Option type="Map">
   <Option name="moorcheck/styled" type="QString" value="true" />
  </Option>
 </customproperties>
 <mapTip enabled="1">&lt;b&gt;[% replace(to_string(attribute('name')), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) %]&lt;/b&gt;
&lt;table&gt;
[% '&lt;tr&gt;&lt;td&gt;Soil&lt;/td&gt;&lt;td&gt;' || coalesce(map_get(map('rock', '&lt;span&gt;Rock&lt;/span&gt;', 'gravel', '&lt;span&gt;Gravel&lt;/span&gt;', 'sand', '&lt;span&gt;Sand&lt;/span&gt;', 'silty_sand', '&lt;span&gt;Silty sand&lt;/span&gt;', 'silt', '&lt;span&gt;Silt&lt;/span&gt;', 'clay', '&lt;span&gt;Clay&lt;/span&gt;'), attribute('soil')), replace(to_string(attribute('soil')), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;'))) || '&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;Friction coefficient&lt;/td&gt;&lt;td&gt;' || replace(to_string(coalesce(try(round(attribute('friction'), 3)), attribute('friction'))), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || '&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;Angle of friction&lt;/td&gt;&lt;td&gt;' || replace(to_string(coalesce(try(round(attribute('phi_deg'), 3)), attribute('phi_deg'))), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || ' °&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;Wall friction angle&lt;/td&gt;&lt;td&gt;' || replace(to_string(coalesce(try(round(attribute('delta_deg'), 3)), attribute('delta_deg'))), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || ' °&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;Submerged unit weight&lt;/td&gt;&lt;td&gt;' || replace(to_string(coalesce(try(round(attribute('gamma_kn'), 3)), attribute('gamma_kn'))), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || ' kN/m³&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;Passive pressure coefficient&lt;/td&gt;&lt;td&gt;' || replace(to_string(coalesce(try(round(attribute('kp'), 3)), attribute('kp'))), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || '&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;Undrained shear strength&lt;/td&gt;&lt;td&gt;' || replace(to_string(coalesce(try(round(attribute('su_kpa'), 3)), attribute('su_kpa'))), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || ' kPa&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;Growth of the sand&amp;#x27;s stiffness with depth&lt;/td&gt;&lt;td&gt;' || replace(to_string(coalesce(try(round(attribute('nh_kn_m3'), 3)), attribute('nh_kn_m3'))), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || ' kN/m³&lt;/td&gt;&lt;/tr&gt;' %]
&lt;/table&gt;</mapTip>
 <layerGeometryType>2</layerGeometryType>
</qgis>
