<!DOCTYPE qgis>
<qgis version="3.22.0" styleCategories="Symbology|Labeling|MapTips|CustomProperties" labelsEnabled="1">
 <renderer-v2 type="RuleRenderer" symbollevels="0">
  <rules key="{795deae7-afee-5ecd-b399-ba480c36d212}">
   <rule key="{46d6eebb-17d8-5aff-8f9f-530a8b036c1b}" filter="if(@moorcheck_outdated = '1', '', coalesce(attribute('r_status'), '')) = 'fail'" label="Fail" symbol="8" />
   <rule key="{a059161b-70f3-5f4d-96e9-8f6ee898984c}" filter="if(@moorcheck_outdated = '1', '', coalesce(attribute('r_status'), '')) = 'pass' AND coalesce(attribute('r_util'), 0) &gt; 0.9" label="Pass, near the limit" symbol="7" />
   <rule key="{0c1f7d66-1f53-57e3-833b-d57e4e754fac}" filter="if(@moorcheck_outdated = '1', '', coalesce(attribute('r_status'), '')) = 'unchecked'" label="Unchecked" symbol="6" />
   <rule key="{1be279a3-7103-51bf-8f62-3d0d21456b18}" filter="if(@moorcheck_outdated = '1', '', coalesce(attribute('r_status'), '')) = 'pass' AND NOT (coalesce(attribute('r_util'), 0) &gt; 0.9) AND NOT (lower(trim(coalesce(attribute('kind'), ''))) IN ('fixed', 'fisso', 'banchina', 'quay'))" label="Pass" symbol="5" />
   <rule key="{e278f15e-5e8c-57c6-be5d-a0599d2f3d47}" filter="ELSE" label="Not verified" symbol="4" />
   <rule key="{a08f622d-7187-5d1a-819c-a1a0245a3e2a}" filter="lower(trim(coalesce(attribute('kind'), ''))) IN ('gangway', 'passerella') AND if(@moorcheck_outdated = '1', '', coalesce(attribute('r_status'), '')) NOT IN ('pass', 'fail', 'unchecked')" label="Gangway" symbol="3" />
   <rule key="{0cf74bbe-cc7d-56e4-a062-9db2063b4332}" filter="lower(trim(coalesce(attribute('kind'), ''))) IN ('finger') AND if(@moorcheck_outdated = '1', '', coalesce(attribute('r_status'), '')) NOT IN ('pass', 'fail', 'unchecked')" label="Finger" symbol="2" />
   <rule key="{403f8917-5887-59e5-aef1-3a5c11f43a6f}" filter="lower(trim(coalesce(attribute('joint'), ''))) IN ('hinge', 'cerniera', 'hinged') AND NOT (lower(trim(coalesce(attribute('kind'), ''))) IN ('fixed', 'fisso', 'banchina', 'quay') OR lower(trim(coalesce(attribute('kind'), ''))) IN ('finger') OR lower(trim(coalesce(attribute('kind'), ''))) IN ('gangway', 'passerella')) AND if(@moorcheck_outdated = '1', '', coalesce(attribute('r_status'), '')) NOT IN ('pass', 'fail', 'unchecked')" label="Hinge" symbol="1" />
   <rule key="{621511e8-f9be-5859-995d-972ddddf3ed8}" filter="lower(trim(coalesce(attribute('kind'), ''))) IN ('fixed', 'fisso', 'banchina', 'quay') AND NOT ((if(@moorcheck_outdated = '1', '', coalesce(attribute('r_status'), '')) = 'fail') OR (if(@moorcheck_outdated = '1', '', coalesce(attribute('r_status'), '')) = 'pass' AND coalesce(attribute('r_util'), 0) &gt; 0.9) OR (if(@moorcheck_outdated = '1', '', coalesce(attribute('r_status'), '')) = 'unchecked'))" label="Fixed pier or quay" symbol="0" />
  </rules>
  <symbols>
   <symbol type="line" alpha="1" clip_to_extent="1" name="8">
    <layer class="SimpleLine" enabled="1" locked="0" pass="8">
     <Option type="Map">
      <Option name="line_color" type="QString" value="220,31,38,255" />
      <Option name="line_width" type="QString" value="1.6" />
      <Option name="line_style" type="QString" value="solid" />
      <Option name="capstyle" type="QString" value="flat" />
      <Option name="joinstyle" type="QString" value="round" />
     </Option>
    </layer>
    <layer class="GeometryGenerator" enabled="1" locked="0" pass="8">
     <Option type="Map">
      <Option name="geometryModifier" type="QString" value="with_variable('half', coalesce(try(to_real(attribute('width_m'))), 2.5) / 2, if(length($geometry) &lt; 0.5, NULL, combine(single_sided_buffer($geometry, @half, 1, 2), single_sided_buffer($geometry, -@half, 1, 2))))" />
      <Option name="SymbolType" type="QString" value="Fill" />
     </Option>
     <symbol type="fill" alpha="1" clip_to_extent="1" name="@8@1">
      <layer class="SimpleFill" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="color" type="QString" value="250,208,205,255" />
        <Option name="outline_style" type="QString" value="no" />
       </Option>
      </layer>
      <layer class="LinePatternFill" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="angle" type="QString" value="45" />
        <Option name="distance" type="QString" value="1.3" />
       </Option>
       <symbol type="line" alpha="1" clip_to_extent="1" name="@@8@1@1">
        <layer class="SimpleLine" enabled="1" locked="0" pass="0">
         <Option type="Map">
          <Option name="line_color" type="QString" value="220,31,38,255" />
          <Option name="line_width" type="QString" value="0.15" />
          <Option name="line_style" type="QString" value="solid" />
          <Option name="capstyle" type="QString" value="flat" />
          <Option name="joinstyle" type="QString" value="round" />
         </Option>
        </layer>
       </symbol>
      </layer>
      <layer class="SimpleLine" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="line_color" type="QString" value="125,11,16,255" />
        <Option name="line_width" type="QString" value="0.5" />
        <Option name="line_style" type="QString" value="solid" />
        <Option name="capstyle" type="QString" value="flat" />
        <Option name="joinstyle" type="QString" value="round" />
       </Option>
      </layer>
      <layer class="MarkerLine" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="placement" type="QString" value="vertex" />
        <Option name="rotate" type="QString" value="0" />
       </Option>
       <symbol type="marker" alpha="1" clip_to_extent="1" name="@@8@1@3">
        <layer class="SimpleMarker" enabled="1" locked="0" pass="0">
         <Option type="Map">
          <Option name="name" type="QString" value="circle" />
          <Option name="size" type="QString" value="0" />
          <Option name="color" type="QString" value="255,255,255,255" />
          <Option name="outline_color" type="QString" value="28,35,41,255" />
          <Option name="outline_width" type="QString" value="0.25" />
          <Option name="joinstyle" type="QString" value="miter" />
         </Option>
         <data_defined_properties>
          <Option type="Map">
           <Option name="type" type="QString" value="collection" />
           <Option name="properties" type="Map">
            <Option name="size" type="Map">
             <Option name="active" type="bool" value="true" />
             <Option name="expression" type="QString" value="if(lower(trim(coalesce(attribute('joint'), ''))) IN ('hinge', 'cerniera', 'hinged'), 1.8, 0)" />
             <Option name="type" type="int" value="3" />
            </Option>
           </Option>
          </Option>
         </data_defined_properties>
        </layer>
       </symbol>
       <data_defined_properties>
        <Option type="Map">
         <Option name="type" type="QString" value="collection" />
         <Option name="properties" type="Map">
          <Option name="enabled" type="Map">
           <Option name="active" type="bool" value="true" />
           <Option name="expression" type="QString" value="lower(trim(coalesce(attribute('joint'), ''))) IN ('hinge', 'cerniera', 'hinged')" />
           <Option name="type" type="int" value="3" />
          </Option>
         </Option>
        </Option>
       </data_defined_properties>
      </layer>
     </symbol>
    </layer>
   </symbol>
   <symbol type="line" alpha="1" clip_to_extent="1" name="7">
    <layer class="SimpleLine" enabled="1" locked="0" pass="7">
     <Option type="Map">
      <Option name="line_color" type="QString" value="242,165,22,255" />
      <Option name="line_width" type="QString" value="1.0" />
      <Option name="line_style" type="QString" value="dash" />
      <Option name="capstyle" type="QString" value="flat" />
      <Option name="joinstyle" type="QString" value="round" />
     </Option>
    </layer>
    <layer class="GeometryGenerator" enabled="1" locked="0" pass="7">
     <Option type="Map">
      <Option name="geometryModifier" type="QString" value="with_variable('half', coalesce(try(to_real(attribute('width_m'))), 2.5) / 2, if(length($geometry) &lt; 0.5, NULL, combine(single_sided_buffer($geometry, @half, 1, 2), single_sided_buffer($geometry, -@half, 1, 2))))" />
      <Option name="SymbolType" type="QString" value="Fill" />
     </Option>
     <symbol type="fill" alpha="1" clip_to_extent="1" name="@7@1">
      <layer class="SimpleFill" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="color" type="QString" value="253,233,189,255" />
        <Option name="outline_style" type="QString" value="no" />
       </Option>
      </layer>
      <layer class="LinePatternFill" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="angle" type="QString" value="135" />
        <Option name="distance" type="QString" value="1.3" />
       </Option>
       <symbol type="line" alpha="1" clip_to_extent="1" name="@@7@1@1">
        <layer class="SimpleLine" enabled="1" locked="0" pass="0">
         <Option type="Map">
          <Option name="line_color" type="QString" value="242,165,22,255" />
          <Option name="line_width" type="QString" value="0.15" />
          <Option name="line_style" type="QString" value="solid" />
          <Option name="capstyle" type="QString" value="flat" />
          <Option name="joinstyle" type="QString" value="round" />
         </Option>
        </layer>
       </symbol>
      </layer>
      <layer class="SimpleLine" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="line_color" type="QString" value="138,82,0,255" />
        <Option name="line_width" type="QString" value="0.5" />
        <Option name="line_style" type="QString" value="dash" />
        <Option name="capstyle" type="QString" value="flat" />
        <Option name="joinstyle" type="QString" value="round" />
       </Option>
      </layer>
      <layer class="MarkerLine" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="placement" type="QString" value="vertex" />
        <Option name="rotate" type="QString" value="0" />
       </Option>
       <symbol type="marker" alpha="1" clip_to_extent="1" name="@@7@1@3">
        <layer class="SimpleMarker" enabled="1" locked="0" pass="0">
         <Option type="Map">
          <Option name="name" type="QString" value="circle" />
          <Option name="size" type="QString" value="0" />
          <Option name="color" type="QString" value="255,255,255,255" />
          <Option name="outline_color" type="QString" value="28,35,41,255" />
          <Option name="outline_width" type="QString" value="0.25" />
          <Option name="joinstyle" type="QString" value="miter" />
         </Option>
         <data_defined_properties>
          <Option type="Map">
           <Option name="type" type="QString" value="collection" />
           <Option name="properties" type="Map">
            <Option name="size" type="Map">
             <Option name="active" type="bool" value="true" />
             <Option name="expression" type="QString" value="if(lower(trim(coalesce(attribute('joint'), ''))) IN ('hinge', 'cerniera', 'hinged'), 1.8, 0)" />
             <Option name="type" type="int" value="3" />
            </Option>
           </Option>
          </Option>
         </data_defined_properties>
        </layer>
       </symbol>
       <data_defined_properties>
        <Option type="Map">
         <Option name="type" type="QString" value="collection" />
         <Option name="properties" type="Map">
          <Option name="enabled" type="Map">
           <Option name="active" type="bool" value="true" />
           <Option name="expression" type="QString" value="lower(trim(coalesce(attribute('joint'), ''))) IN ('hinge', 'cerniera', 'hinged')" />
           <Option name="type" type="int" value="3" />
          </Option>
         </Option>
        </Option>
       </data_defined_properties>
      </layer>
     </symbol>
    </layer>
   </symbol>
   <symbol type="line" alpha="1" clip_to_extent="1" name="6">
    <layer class="SimpleLine" enabled="1" locked="0" pass="6">
     <Option type="Map">
      <Option name="line_color" type="QString" value="140,140,140,255" />
      <Option name="line_width" type="QString" value="0.9" />
      <Option name="line_style" type="QString" value="dot" />
      <Option name="capstyle" type="QString" value="flat" />
      <Option name="joinstyle" type="QString" value="round" />
     </Option>
    </layer>
    <layer class="GeometryGenerator" enabled="1" locked="0" pass="6">
     <Option type="Map">
      <Option name="geometryModifier" type="QString" value="with_variable('half', coalesce(try(to_real(attribute('width_m'))), 2.5) / 2, if(length($geometry) &lt; 0.5, NULL, combine(single_sided_buffer($geometry, @half, 1, 2), single_sided_buffer($geometry, -@half, 1, 2))))" />
      <Option name="SymbolType" type="QString" value="Fill" />
     </Option>
     <symbol type="fill" alpha="1" clip_to_extent="1" name="@6@1">
      <layer class="SimpleFill" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="color" type="QString" value="224,224,224,255" />
        <Option name="outline_style" type="QString" value="no" />
       </Option>
      </layer>
      <layer class="LinePatternFill" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="angle" type="QString" value="0" />
        <Option name="distance" type="QString" value="1.3" />
       </Option>
       <symbol type="line" alpha="1" clip_to_extent="1" name="@@6@1@1">
        <layer class="SimpleLine" enabled="1" locked="0" pass="0">
         <Option type="Map">
          <Option name="line_color" type="QString" value="140,140,140,255" />
          <Option name="line_width" type="QString" value="0.15" />
          <Option name="line_style" type="QString" value="solid" />
          <Option name="capstyle" type="QString" value="flat" />
          <Option name="joinstyle" type="QString" value="round" />
         </Option>
        </layer>
       </symbol>
      </layer>
      <layer class="SimpleLine" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="line_color" type="QString" value="77,77,77,255" />
        <Option name="line_width" type="QString" value="0.5" />
        <Option name="line_style" type="QString" value="dot" />
        <Option name="capstyle" type="QString" value="flat" />
        <Option name="joinstyle" type="QString" value="round" />
       </Option>
      </layer>
      <layer class="MarkerLine" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="placement" type="QString" value="vertex" />
        <Option name="rotate" type="QString" value="0" />
       </Option>
       <symbol type="marker" alpha="1" clip_to_extent="1" name="@@6@1@3">
        <layer class="SimpleMarker" enabled="1" locked="0" pass="0">
         <Option type="Map">
          <Option name="name" type="QString" value="circle" />
          <Option name="size" type="QString" value="0" />
          <Option name="color" type="QString" value="255,255,255,255" />
          <Option name="outline_color" type="QString" value="28,35,41,255" />
          <Option name="outline_width" type="QString" value="0.25" />
          <Option name="joinstyle" type="QString" value="miter" />
         </Option>
         <data_defined_properties>
          <Option type="Map">
           <Option name="type" type="QString" value="collection" />
           <Option name="properties" type="Map">
            <Option name="size" type="Map">
             <Option name="active" type="bool" value="true" />
             <Option name="expression" type="QString" value="if(lower(trim(coalesce(attribute('joint'), ''))) IN ('hinge', 'cerniera', 'hinged'), 1.8, 0)" />
             <Option name="type" type="int" value="3" />
            </Option>
           </Option>
          </Option>
         </data_defined_properties>
        </layer>
       </symbol>
       <data_defined_properties>
        <Option type="Map">
         <Option name="type" type="QString" value="collection" />
         <Option name="properties" type="Map">
          <Option name="enabled" type="Map">
           <Option name="active" type="bool" value="true" />
           <Option name="expression" type="QString" value="lower(trim(coalesce(attribute('joint'), ''))) IN ('hinge', 'cerniera', 'hinged')" />
           <Option name="type" type="int" value="3" />
          </Option>
         </Option>
        </Option>
       </data_defined_properties>
      </layer>
     </symbol>
    </layer>
   </symbol>
   <symbol type="line" alpha="1" clip_to_extent="1" name="5">
    <layer class="SimpleLine" enabled="1" locked="0" pass="5">
     <Option type="Map">
      <Option name="line_color" type="QString" value="29,92,90,255" />
      <Option name="line_width" type="QString" value="0.4" />
      <Option name="line_style" type="QString" value="solid" />
      <Option name="capstyle" type="QString" value="flat" />
      <Option name="joinstyle" type="QString" value="round" />
     </Option>
    </layer>
    <layer class="GeometryGenerator" enabled="1" locked="0" pass="5">
     <Option type="Map">
      <Option name="geometryModifier" type="QString" value="with_variable('half', coalesce(try(to_real(attribute('width_m'))), 2.5) / 2, if(length($geometry) &lt; 0.5, NULL, combine(single_sided_buffer($geometry, @half, 1, 2), single_sided_buffer($geometry, -@half, 1, 2))))" />
      <Option name="SymbolType" type="QString" value="Fill" />
     </Option>
     <symbol type="fill" alpha="1" clip_to_extent="1" name="@5@1">
      <layer class="SimpleFill" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="color" type="QString" value="111,169,162,255" />
        <Option name="outline_style" type="QString" value="no" />
       </Option>
      </layer>
      <layer class="SimpleLine" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="line_color" type="QString" value="29,92,90,255" />
        <Option name="line_width" type="QString" value="0.25" />
        <Option name="line_style" type="QString" value="solid" />
        <Option name="capstyle" type="QString" value="flat" />
        <Option name="joinstyle" type="QString" value="round" />
       </Option>
      </layer>
      <layer class="MarkerLine" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="placement" type="QString" value="vertex" />
        <Option name="rotate" type="QString" value="0" />
       </Option>
       <symbol type="marker" alpha="1" clip_to_extent="1" name="@@5@1@2">
        <layer class="SimpleMarker" enabled="1" locked="0" pass="0">
         <Option type="Map">
          <Option name="name" type="QString" value="circle" />
          <Option name="size" type="QString" value="0" />
          <Option name="color" type="QString" value="255,255,255,255" />
          <Option name="outline_color" type="QString" value="28,35,41,255" />
          <Option name="outline_width" type="QString" value="0.25" />
          <Option name="joinstyle" type="QString" value="miter" />
         </Option>
         <data_defined_properties>
          <Option type="Map">
           <Option name="type" type="QString" value="collection" />
           <Option name="properties" type="Map">
            <Option name="size" type="Map">
             <Option name="active" type="bool" value="true" />
             <Option name="expression" type="QString" value="if(lower(trim(coalesce(attribute('joint'), ''))) IN ('hinge', 'cerniera', 'hinged'), 1.8, 0)" />
             <Option name="type" type="int" value="3" />
            </Option>
           </Option>
          </Option>
         </data_defined_properties>
        </layer>
       </symbol>
       <data_defined_properties>
        <Option type="Map">
         <Option name="type" type="QString" value="collection" />
         <Option name="properties" type="Map">
          <Option name="enabled" type="Map">
           <Option name="active" type="bool" value="true" />
           <Option name="expression" type="QString" value="lower(trim(coalesce(attribute('joint'), ''))) IN ('hinge', 'cerniera', 'hinged')" />
           <Option name="type" type="int" value="3" />
          </Option>
         </Option>
        </Option>
       </data_defined_properties>
      </layer>
     </symbol>
    </layer>
   </symbol>
   <symbol type="line" alpha="1" clip_to_extent="1" name="4">
    <layer class="SimpleLine" enabled="1" locked="0" pass="4">
     <Option type="Map">
      <Option name="line_color" type="QString" value="70,88,106,255" />
      <Option name="line_width" type="QString" value="0.44" />
      <Option name="line_style" type="QString" value="dash dot" />
      <Option name="capstyle" type="QString" value="flat" />
      <Option name="joinstyle" type="QString" value="round" />
     </Option>
    </layer>
    <layer class="GeometryGenerator" enabled="1" locked="0" pass="4">
     <Option type="Map">
      <Option name="geometryModifier" type="QString" value="with_variable('half', coalesce(try(to_real(attribute('width_m'))), 2.5) / 2, if(length($geometry) &lt; 0.5, NULL, combine(single_sided_buffer($geometry, @half, 1, 2), single_sided_buffer($geometry, -@half, 1, 2))))" />
      <Option name="SymbolType" type="QString" value="Fill" />
     </Option>
     <symbol type="fill" alpha="1" clip_to_extent="1" name="@4@1">
      <layer class="SimpleFill" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="color" type="QString" value="217,223,229,255" />
        <Option name="outline_style" type="QString" value="no" />
       </Option>
      </layer>
      <layer class="SimpleLine" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="line_color" type="QString" value="70,88,106,255" />
        <Option name="line_width" type="QString" value="0.27" />
        <Option name="line_style" type="QString" value="dash dot" />
        <Option name="capstyle" type="QString" value="flat" />
        <Option name="joinstyle" type="QString" value="round" />
       </Option>
      </layer>
      <layer class="MarkerLine" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="placement" type="QString" value="vertex" />
        <Option name="rotate" type="QString" value="0" />
       </Option>
       <symbol type="marker" alpha="1" clip_to_extent="1" name="@@4@1@2">
        <layer class="SimpleMarker" enabled="1" locked="0" pass="0">
         <Option type="Map">
          <Option name="name" type="QString" value="circle" />
          <Option name="size" type="QString" value="0" />
          <Option name="color" type="QString" value="255,255,255,255" />
          <Option name="outline_color" type="QString" value="28,35,41,255" />
          <Option name="outline_width" type="QString" value="0.25" />
          <Option name="joinstyle" type="QString" value="miter" />
         </Option>
         <data_defined_properties>
          <Option type="Map">
           <Option name="type" type="QString" value="collection" />
           <Option name="properties" type="Map">
            <Option name="size" type="Map">
             <Option name="active" type="bool" value="true" />
             <Option name="expression" type="QString" value="if(lower(trim(coalesce(attribute('joint'), ''))) IN ('hinge', 'cerniera', 'hinged'), 1.8, 0)" />
             <Option name="type" type="int" value="3" />
            </Option>
           </Option>
          </Option>
         </data_defined_properties>
        </layer>
       </symbol>
       <data_defined_properties>
        <Option type="Map">
         <Option name="type" type="QString" value="collection" />
         <Option name="properties" type="Map">
          <Option name="enabled" type="Map">
           <Option name="active" type="bool" value="true" />
           <Option name="expression" type="QString" value="lower(trim(coalesce(attribute('joint'), ''))) IN ('hinge', 'cerniera', 'hinged')" />
           <Option name="type" type="int" value="3" />
          </Option>
         </Option>
        </Option>
       </data_defined_properties>
      </layer>
     </symbol>
    </layer>
   </symbol>
   <symbol type="line" alpha="1" clip_to_extent="1" name="3">
    <layer class="SimpleLine" enabled="1" locked="0" pass="3">
     <Option type="Map">
      <Option name="line_color" type="QString" value="70,88,106,255" />
      <Option name="line_width" type="QString" value="0.44" />
      <Option name="line_style" type="QString" value="dash dot" />
      <Option name="capstyle" type="QString" value="flat" />
      <Option name="joinstyle" type="QString" value="round" />
     </Option>
    </layer>
    <layer class="GeometryGenerator" enabled="1" locked="0" pass="3">
     <Option type="Map">
      <Option name="geometryModifier" type="QString" value="with_variable('half', coalesce(try(to_real(attribute('width_m'))), 2.5) / 2, if(length($geometry) &lt; 0.5, NULL, combine(single_sided_buffer($geometry, @half, 1, 2), single_sided_buffer($geometry, -@half, 1, 2))))" />
      <Option name="SymbolType" type="QString" value="Fill" />
     </Option>
     <symbol type="fill" alpha="1" clip_to_extent="1" name="@3@1">
      <layer class="SimpleFill" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="color" type="QString" value="185,163,212,255" />
        <Option name="outline_style" type="QString" value="no" />
       </Option>
      </layer>
      <layer class="SimpleLine" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="line_color" type="QString" value="70,88,106,255" />
        <Option name="line_width" type="QString" value="0.15" />
        <Option name="line_style" type="QString" value="solid" />
        <Option name="capstyle" type="QString" value="flat" />
        <Option name="joinstyle" type="QString" value="round" />
       </Option>
      </layer>
     </symbol>
    </layer>
   </symbol>
   <symbol type="line" alpha="1" clip_to_extent="1" name="2">
    <layer class="SimpleLine" enabled="1" locked="0" pass="2">
     <Option type="Map">
      <Option name="line_color" type="QString" value="70,88,106,255" />
      <Option name="line_width" type="QString" value="0.44" />
      <Option name="line_style" type="QString" value="dash dot" />
      <Option name="capstyle" type="QString" value="flat" />
      <Option name="joinstyle" type="QString" value="round" />
     </Option>
    </layer>
    <layer class="GeometryGenerator" enabled="1" locked="0" pass="2">
     <Option type="Map">
      <Option name="geometryModifier" type="QString" value="with_variable('half', coalesce(try(to_real(attribute('width_m'))), 2.5) / 2, if(length($geometry) &lt; 0.5, NULL, combine(single_sided_buffer($geometry, @half, 1, 2), single_sided_buffer($geometry, -@half, 1, 2))))" />
      <Option name="SymbolType" type="QString" value="Fill" />
     </Option>
     <symbol type="fill" alpha="1" clip_to_extent="1" name="@2@1">
      <layer class="SimpleFill" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="color" type="QString" value="243,217,164,255" />
        <Option name="outline_style" type="QString" value="no" />
       </Option>
      </layer>
      <layer class="SimpleLine" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="line_color" type="QString" value="70,88,106,255" />
        <Option name="line_width" type="QString" value="0.15" />
        <Option name="line_style" type="QString" value="solid" />
        <Option name="capstyle" type="QString" value="flat" />
        <Option name="joinstyle" type="QString" value="round" />
       </Option>
      </layer>
     </symbol>
    </layer>
   </symbol>
   <symbol type="line" alpha="1" clip_to_extent="1" name="1">
    <layer class="SimpleLine" enabled="1" locked="0" pass="1">
     <Option type="Map">
      <Option name="line_color" type="QString" value="70,88,106,255" />
      <Option name="line_width" type="QString" value="0.44" />
      <Option name="line_style" type="QString" value="dash dot" />
      <Option name="capstyle" type="QString" value="flat" />
      <Option name="joinstyle" type="QString" value="round" />
     </Option>
    </layer>
    <layer class="GeometryGenerator" enabled="1" locked="0" pass="1">
     <Option type="Map">
      <Option name="geometryModifier" type="QString" value="with_variable('half', coalesce(try(to_real(attribute('width_m'))), 2.5) / 2, if(length($geometry) &lt; 0.5, NULL, combine(single_sided_buffer($geometry, @half, 1, 2), single_sided_buffer($geometry, -@half, 1, 2))))" />
      <Option name="SymbolType" type="QString" value="Fill" />
     </Option>
     <symbol type="fill" alpha="1" clip_to_extent="1" name="@1@1">
      <layer class="SimpleFill" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="color" type="QString" value="217,223,229,255" />
        <Option name="outline_style" type="QString" value="no" />
       </Option>
      </layer>
      <layer class="SimpleLine" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="line_color" type="QString" value="70,88,106,255" />
        <Option name="line_width" type="QString" value="0.27" />
        <Option name="line_style" type="QString" value="dash dot" />
        <Option name="capstyle" type="QString" value="flat" />
        <Option name="joinstyle" type="QString" value="round" />
       </Option>
      </layer>
      <layer class="MarkerLine" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="placement" type="QString" value="vertex" />
        <Option name="rotate" type="QString" value="0" />
       </Option>
       <symbol type="marker" alpha="1" clip_to_extent="1" name="@@1@1@2">
        <layer class="SimpleMarker" enabled="1" locked="0" pass="0">
         <Option type="Map">
          <Option name="name" type="QString" value="circle" />
          <Option name="size" type="QString" value="1.8" />
          <Option name="color" type="QString" value="255,255,255,255" />
          <Option name="outline_color" type="QString" value="28,35,41,255" />
          <Option name="outline_width" type="QString" value="0.25" />
          <Option name="joinstyle" type="QString" value="miter" />
         </Option>
        </layer>
       </symbol>
      </layer>
     </symbol>
    </layer>
   </symbol>
   <symbol type="line" alpha="1" clip_to_extent="1" name="0">
    <layer class="SimpleLine" enabled="1" locked="0" pass="0">
     <Option type="Map">
      <Option name="line_color" type="QString" value="70,88,106,255" />
      <Option name="line_width" type="QString" value="0.44" />
      <Option name="line_style" type="QString" value="dash dot" />
      <Option name="capstyle" type="QString" value="flat" />
      <Option name="joinstyle" type="QString" value="round" />
     </Option>
    </layer>
    <layer class="GeometryGenerator" enabled="1" locked="0" pass="0">
     <Option type="Map">
      <Option name="geometryModifier" type="QString" value="with_variable('half', coalesce(try(to_real(attribute('width_m'))), 2.5) / 2, if(length($geometry) &lt; 0.5, NULL, combine(single_sided_buffer($geometry, @half, 1, 2), single_sided_buffer($geometry, -@half, 1, 2))))" />
      <Option name="SymbolType" type="QString" value="Fill" />
     </Option>
     <symbol type="fill" alpha="1" clip_to_extent="1" name="@0@1">
      <layer class="SimpleFill" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="color" type="QString" value="228,221,207,255" />
        <Option name="outline_style" type="QString" value="no" />
       </Option>
      </layer>
      <layer class="LinePatternFill" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="angle" type="QString" value="45" />
        <Option name="distance" type="QString" value="1.8" />
       </Option>
       <symbol type="line" alpha="1" clip_to_extent="1" name="@@0@1@1">
        <layer class="SimpleLine" enabled="1" locked="0" pass="0">
         <Option type="Map">
          <Option name="line_color" type="QString" value="179,168,145,255" />
          <Option name="line_width" type="QString" value="0.15" />
          <Option name="line_style" type="QString" value="solid" />
          <Option name="capstyle" type="QString" value="flat" />
          <Option name="joinstyle" type="QString" value="round" />
         </Option>
        </layer>
       </symbol>
      </layer>
      <layer class="SimpleLine" enabled="1" locked="0" pass="0">
       <Option type="Map">
        <Option name="line_color" type="QString" value="92,85,70,255" />
        <Option name="line_width" type="QString" value="0.45" />
        <Option name="line_style" type="QString" value="solid" />
        <Option name="capstyle" type="QString" value="flat" />
        <Option name="joinstyle" type="QString" value="round" />
       </Option>
      </layer>
     </symbol>
    </layer>
   </symbol>
  </symbols>
 </renderer-v2>
 <labeling type="rule-based">
  <rules key="{48954a45-8d02-5284-b795-ff76f9c675e5}">
   <rule key="{53258498-9856-5b66-ad13-8eefd7d80260}" filter="NOT (lower(trim(coalesce(attribute('kind'), ''))) IN ('finger'))" scalemaxdenom="5000">
    <settings>
     <text-style fieldName="attribute('name')" isExpression="1" fontSize="8.5" fontSizeUnit="Point" fontWeight="75" textColor="51,66,79,255" textOpacity="1" multilineHeight="1">
      <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="0.85" bufferJoinStyle="128" />
     </text-style>
     <text-format multilineAlign="1" />
     <placement placement="2" placementFlags="9" quadOffset="4" dist="0.0" distUnits="MM" priority="7" maxCurvedCharAngleIn="25" maxCurvedCharAngleOut="-25" />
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
[% '&lt;tr&gt;&lt;td&gt;Result&lt;/td&gt;&lt;td&gt;' || coalesce(map_get(map('pass', '&lt;span&gt;Pass&lt;/span&gt;', 'fail', '&lt;span&gt;Fail&lt;/span&gt;', 'unchecked', '&lt;span&gt;Unchecked&lt;/span&gt;'), attribute('r_status')), replace(to_string(attribute('r_status')), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;'))) || '&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;Utilisation&lt;/td&gt;&lt;td&gt;' || replace(to_string(coalesce(try(round(attribute('r_util'), 3)), attribute('r_util'))), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || '&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;Governing check&lt;/td&gt;&lt;td&gt;' || coalesce(map_get(map('input', '&lt;span&gt;Input&lt;/span&gt;', 'sliding', '&lt;span&gt;Sliding&lt;/span&gt;', 'uplift', '&lt;span&gt;Uplift&lt;/span&gt;', 'overturning', '&lt;span&gt;Overturning&lt;/span&gt;', 'holding', '&lt;span&gt;Holding&lt;/span&gt;', 'drag_angle', '&lt;span&gt;Rise of the pull&lt;/span&gt;', 'pile_soil', '&lt;span&gt;Soil round the pile&lt;/span&gt;', 'pile_bending', '&lt;span&gt;Bending of the pile&lt;/span&gt;', 'pile_guide', '&lt;span&gt;Pile guide&lt;/span&gt;', 'pile_top', '&lt;span&gt;Height of the pile&lt;/span&gt;', 'gangway_slope', '&lt;span&gt;Slope of the gangway&lt;/span&gt;', 'tension', '&lt;span&gt;Chain tension&lt;/span&gt;', 'part_chain', '&lt;span&gt;Chain of the line&lt;/span&gt;', 'part_rope', '&lt;span&gt;Rope of the line&lt;/span&gt;', 'part_tether', '&lt;span&gt;Strength of the tether&lt;/span&gt;', 'part_strut', '&lt;span&gt;Strut&lt;/span&gt;', 'tether_stretch', '&lt;span&gt;Stretch of the tether&lt;/span&gt;', 'tether_slack', '&lt;span&gt;Tether taut at low water&lt;/span&gt;', 'wave_tension', '&lt;span&gt;Chain tension with waves&lt;/span&gt;', 'hardware', '&lt;span&gt;Shackles and swivel&lt;/span&gt;', 'wave_hardware', '&lt;span&gt;Shackles and swivel with waves&lt;/span&gt;', 'ring', '&lt;span&gt;Anchor&amp;#x27;s ring&lt;/span&gt;', 'wave_ring', '&lt;span&gt;Anchor&amp;#x27;s ring with waves&lt;/span&gt;', 'length', '&lt;span&gt;Chain length&lt;/span&gt;', 'rope', '&lt;span&gt;Boat&amp;#x27;s rope&lt;/span&gt;', 'boat_chain', '&lt;span&gt;Boat&amp;#x27;s chain&lt;/span&gt;', 'movement', '&lt;span&gt;Movement&lt;/span&gt;', 'yaw', '&lt;span&gt;Turning&lt;/span&gt;', 'collision', '&lt;span&gt;Room to move&lt;/span&gt;', 'held', '&lt;span&gt;Held with a line broken&lt;/span&gt;', 'freeboard', '&lt;span&gt;Freeboard&lt;/span&gt;', 'grounding', '&lt;span&gt;Grounding&lt;/span&gt;', 'buoyancy', '&lt;span&gt;Reserve buoyancy&lt;/span&gt;', 'swing_room', '&lt;span&gt;Room to swing&lt;/span&gt;', 'depth', '&lt;span&gt;Depth under the keel&lt;/span&gt;', 'fit_length', '&lt;span&gt;Fit, in length&lt;/span&gt;', 'fit_width', '&lt;span&gt;Fit, in width&lt;/span&gt;', 'overlap', '&lt;span&gt;Overlap&lt;/span&gt;', 'land', '&lt;span&gt;Clear of land&lt;/span&gt;', 'fairway', '&lt;span&gt;Fairway&lt;/span&gt;', 'keel_chain', '&lt;span&gt;Keel over chain&lt;/span&gt;', 'keel_block', '&lt;span&gt;Keel over block&lt;/span&gt;', 'waves_5', '&lt;span&gt;Waves, 5 years&lt;/span&gt;', 'waves_50', '&lt;span&gt;Waves, 50 years&lt;/span&gt;', 'waves_heading', '&lt;span&gt;Waves by heading&lt;/span&gt;', 'fender_energy', '&lt;span&gt;Fender energy&lt;/span&gt;', 'fender_spacing', '&lt;span&gt;Fender spacing&lt;/span&gt;', 'pull', '&lt;span&gt;Pull on the fitting&lt;/span&gt;', 'breaking', '&lt;span&gt;Breaking load of the fitting&lt;/span&gt;', 'line_slope', '&lt;span&gt;Slope of the line&lt;/span&gt;', 'line_angle', '&lt;span&gt;Angle of the line in plan&lt;/span&gt;'), attribute('r_check')), replace(to_string(attribute('r_check')), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;'))) || '&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;Governing scenario&lt;/td&gt;&lt;td&gt;' || coalesce(map_get(map('drawn', '&lt;span&gt;As drawn&lt;/span&gt;', 'empty', '&lt;span&gt;Berths empty&lt;/span&gt;', 'built', '&lt;span&gt;As built&lt;/span&gt;', 'waves', '&lt;span&gt;Greatest wave&lt;/span&gt;', 'broken', '&lt;span&gt;A line broken&lt;/span&gt;'), attribute('r_scenario')), replace(to_string(attribute('r_scenario')), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;'))) || '&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;Governing wind, from&lt;/td&gt;&lt;td&gt;' || replace(to_string(coalesce(try(round(attribute('r_wind_dir'), 3)), attribute('r_wind_dir'))), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || ' °&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;Governing water level&lt;/td&gt;&lt;td&gt;' || replace(to_string(coalesce(try(round(attribute('r_level'), 3)), attribute('r_level'))), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || ' m&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;Note&lt;/td&gt;&lt;td&gt;' || replace(to_string(attribute('r_note')), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || '&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;Greatest movement&lt;/td&gt;&lt;td&gt;' || replace(to_string(coalesce(try(round(attribute('r_move_m'), 3)), attribute('r_move_m'))), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || ' m&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;Greatest force in a hinge&lt;/td&gt;&lt;td&gt;' || replace(to_string(coalesce(try(round(attribute('r_joint_kn'), 3)), attribute('r_joint_kn'))), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || ' kN&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;Travel of the gangway&amp;#x27;s rollers&lt;/td&gt;&lt;td&gt;' || replace(to_string(coalesce(try(round(attribute('r_travel_m'), 3)), attribute('r_travel_m'))), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || ' m&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;With one chain broken&lt;/td&gt;&lt;td&gt;' || coalesce(map_get(map('held', '&lt;span&gt;Still held&lt;/span&gt;', 'not_held', '&lt;span&gt;Not held&lt;/span&gt;', 'unchecked', '&lt;span&gt;Unchecked&lt;/span&gt;'), attribute('r_held')), replace(to_string(attribute('r_held')), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;'))) || '&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;Worst chain to lose&lt;/td&gt;&lt;td&gt;' || replace(to_string(attribute('r_lost')), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || '&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;Least block factor left&lt;/td&gt;&lt;td&gt;' || replace(to_string(coalesce(try(round(attribute('r_lost_blk'), 3)), attribute('r_lost_blk'))), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || '&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;Least chain factor left&lt;/td&gt;&lt;td&gt;' || replace(to_string(coalesce(try(round(attribute('r_lost_chn'), 3)), attribute('r_lost_chn'))), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || '&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;Greatest movement after the loss&lt;/td&gt;&lt;td&gt;' || replace(to_string(coalesce(try(round(attribute('r_lost_m'), 3)), attribute('r_lost_m'))), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || ' m&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;Note on the reserve&lt;/td&gt;&lt;td&gt;' || replace(to_string(attribute('r_reserve')), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || '&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;What if: the storm&lt;/td&gt;&lt;td&gt;' || replace(to_string(attribute('r_storm')), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || '&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;What if: outcome&lt;/td&gt;&lt;td&gt;' || coalesce(map_get(map('exceeded', '&lt;span&gt;Capacity exceeded&lt;/span&gt;', 'unchecked', '&lt;span&gt;Unchecked&lt;/span&gt;', 'reduced', '&lt;span&gt;Holds, below the required factor&lt;/span&gt;', 'within', '&lt;span&gt;Holds, with the required factor&lt;/span&gt;'), attribute('r_storm_is')), replace(to_string(attribute('r_storm_is')), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;'))) || '&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;What if: governing check&lt;/td&gt;&lt;td&gt;' || replace(to_string(attribute('r_storm_by')), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || '&lt;/td&gt;&lt;/tr&gt;' %]
[% '&lt;tr&gt;&lt;td&gt;What if: factor&lt;/td&gt;&lt;td&gt;' || replace(to_string(coalesce(try(round(attribute('r_storm_sf'), 3)), attribute('r_storm_sf'))), array('&amp;', '&lt;', '&gt;'), array('&amp;amp;', '&amp;lt;', '&amp;gt;')) || '&lt;/td&gt;&lt;/tr&gt;' %]
&lt;/table&gt;</mapTip>
 <layerGeometryType>1</layerGeometryType>
</qgis>
