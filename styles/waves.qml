<!DOCTYPE qgis>
<qgis version="3.22.0" styleCategories="Symbology|Labeling|MapTips|CustomProperties" labelsEnabled="1">
 <renderer-v2 type="RuleRenderer" symbollevels="0">
  <rules key="{795deae7-afee-5ecd-b399-ba480c36d212}">
   <rule key="{8589c17e-bbe7-5c7a-86c9-7fa753b3f048}" label="Waves" symbol="0" />
  </rules>
  <symbols>
   <symbol type="fill" alpha="1" clip_to_extent="1" name="0">
    <layer class="SimpleFill" enabled="1" locked="0" pass="0">
     <Option type="Map">
      <Option name="color" type="QString" value="127,178,217,18" />
      <Option name="outline_style" type="QString" value="no" />
     </Option>
    </layer>
    <layer class="SimpleLine" enabled="1" locked="0" pass="0">
     <Option type="Map">
      <Option name="line_color" type="QString" value="143,180,211,255" />
      <Option name="line_width" type="QString" value="0.2" />
      <Option name="line_style" type="QString" value="dash" />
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
     <text-style fieldName="attribute('name')" isExpression="1" fontSize="6.5" fontSizeUnit="Point" fontWeight="50" textColor="91,141,176,255" textOpacity="1" multilineHeight="1">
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
[% '&lt;tr&gt;&lt;td&gt;Wave height, 5 years&lt;/td&gt;&lt;td&gt;' || replace(to_string(coalesce(try(round(attribute('hs_5'), 3)), attribute('hs_5'))), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || ' m&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;Wave height, 50 years&lt;/td&gt;&lt;td&gt;' || replace(to_string(coalesce(try(round(attribute('hs_50'), 3)), attribute('hs_50'))), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || ' m&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;Incident wave height, 5 years&lt;/td&gt;&lt;td&gt;' || replace(to_string(coalesce(try(round(attribute('hi_5'), 3)), attribute('hi_5'))), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || ' m&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;Incident wave height, 50 years&lt;/td&gt;&lt;td&gt;' || replace(to_string(coalesce(try(round(attribute('hi_50'), 3)), attribute('hi_50'))), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || ' m&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;Disturbance coefficient&lt;/td&gt;&lt;td&gt;' || replace(to_string(coalesce(try(round(attribute('kd'), 3)), attribute('kd'))), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || '&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;Waves come from&lt;/td&gt;&lt;td&gt;' || replace(to_string(coalesce(try(round(attribute('wave_dir'), 3)), attribute('wave_dir'))), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || ' °&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;Peak period, 50 years&lt;/td&gt;&lt;td&gt;' || replace(to_string(coalesce(try(round(attribute('tp_s'), 3)), attribute('tp_s'))), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || ' s&lt;/td&gt;&lt;/tr&gt;' %]
&lt;/table&gt;</mapTip>
 <layerGeometryType>2</layerGeometryType>
</qgis>
