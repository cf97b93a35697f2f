<ServerManagerConfiguration>
  <ProxyGroup name="internal_line_fields">
    <!-- The look of all filters. DisplayDefaults.h explains the elements. -->
    <Proxy name="LineFieldStyles">
      <Hints>
        <!-- Red and blue are kept for the sign of an eigenvalue. A positive index is yellowish, and
             a negative one purple. Testing/Pipeline/test_palette.py checks that colour-blind
             readers can tell the colours apart. -->
        <Color name="Wedge" rgb="1 0.74 0"/>
        <Color name="CriticalVertex" rgb="0.68 0.42 0.05"/>
        <Color name="Centre" rgb="0.97 0.93 0.55"/>
        <Color name="Trisector" rgb="0.62 0.08 0.95"/>
        <Color name="Saddle" rgb="0.33 0.02 0.38"/>
        <Color name="HigherOrder" rgb="0.2 0.84 0.52"/>
        <Color name="Tangency" rgb="0.66 0.66 0.66"/>
        <Color name="Regular" rgb="1 1 1"/>
        <Color name="Neutral" rgb="0.5 0.5 0.5"/>
        <Color name="Ink" rgb="0.1 0.1 0.12"/>
        <Color name="Surface" rgb="0.9 0.89 0.86"/>
        <Color name="Major" rgb="0 0.5 0.34"/>
        <Color name="Minor" rgb="0.96 0.45 0.84"/>
        <Color name="Birth" rgb="0.1 0.78 0.82"/>
        <Color name="Entry" rgb="0.74 0.96 0.95"/>
        <Color name="Compression" rgb="0.08 0.27 0.68"/>
        <Color name="MildCompression" rgb="0.36 0.6 0.88"/>
        <Color name="Unloaded" rgb="0.93 0.93 0.93"/>
        <Color name="MildTension" rgb="0.94 0.5 0.38"/>
        <Color name="Tension" rgb="0.72 0.05 0.12"/>
        <!-- The first four are the most used. -->
        <Color name="Region0" rgb="0.98 0.93 0.77"/>
        <Color name="Region1" rgb="0.66 0.86 0.79"/>
        <Color name="Region2" rgb="0.87 0.8 0.94"/>
        <Color name="Region3" rgb="0.76 0.81 0.55"/>
        <Color name="Region4" rgb="0.93 0.98 0.93"/>
        <Color name="Region5" rgb="0.76 0.68 0.58"/>
        <Color name="Region6" rgb="0.79 0.76 0.79"/>
        <Color name="Region7" rgb="0.78 0.94 0.78"/>
        <Color name="Region8" rgb="0.55 0.7 0.64"/>
        <Color name="Region9" rgb="0.93 0.93 0.56"/>
        <!-- Paler still, so that the lines stand out however many patches there are. -->
        <Color name="Patch0" rgb="0.98 0.95 0.87"/>
        <Color name="Patch1" rgb="0.85 0.93 0.89"/>
        <Color name="Patch2" rgb="0.92 0.89 0.96"/>
        <Color name="Patch3" rgb="0.89 0.91 0.78"/>
        <Color name="Patch4" rgb="0.97 0.98 0.97"/>
        <Color name="Patch5" rgb="0.88 0.84 0.78"/>
        <Color name="Patch6" rgb="0.84 0.83 0.86"/>

        <Style name="Markers">
          <Set name="PointSize" values="11"/>
          <Set name="RenderPointsAsSpheres" values="1"/>
          <Set name="InterpolateScalarsBeforeMapping" values="0"/>
          <Set name="Ambient" values="0.45"/>
          <Set name="Diffuse" values="0.65"/>
        </Style>
        <Style name="Lines">
          <Set name="LineWidth" values="2.5"/>
          <Set name="RenderLinesAsTubes" values="1"/>
          <Set name="AmbientColor" color="Ink"/>
          <Set name="DiffuseColor" color="Ink"/>
          <Set name="Ambient" values="0.45"/>
          <Set name="Diffuse" values="0.6"/>
        </Style>
        <Style name="Tubes">
          <Set name="Ambient" values="0.4"/>
          <Set name="Diffuse" values="0.65"/>
        </Style>
        <Style name="Faces" coversInput="1">
          <Set name="Ambient" values="0.5"/>
          <Set name="Diffuse" values="0.6"/>
        </Style>
        <Style name="Backdrop">
          <Set name="AmbientColor" color="Surface"/>
          <Set name="DiffuseColor" color="Surface"/>
          <Set name="Ambient" values="0.55"/>
          <Set name="Diffuse" values="0.5"/>
        </Style>
        <!-- The text must stay legible when a pale surface lies behind it. -->
        <Style name="Legend">
          <Set name="HorizontalTitle" values="1"/>
          <Set name="TitleJustification" values="2"/>
          <Set name="TitleBold" values="1"/>
          <Set name="TitleShadow" values="1"/>
          <Set name="LabelBold" values="1"/>
          <Set name="LabelShadow" values="1"/>
        </Style>

        <Map fitted="1">
          <Array name="Eigenvalue" title="{field}, {family}"/>
          <Array name="MajorValue" title="{field}, major"/>
          <Array name="MinorValue" title="{field}, minor"/>
          <Array name="MeanMajorValue" title="{field}, mean major"/>
          <Array name="MeanMinorValue" title="{field}, mean minor"/>
          <Array name="MinimumMajorValue" title="{field}, least major"/>
          <Array name="MinimumMinorValue" title="{field}, least minor"/>
          <Array name="MaximumMajorValue" title="{field}, largest major"/>
          <Array name="MaximumMinorValue" title="{field}, largest minor"/>
          <Array name="MeanCurvature"/>
          <Array name="MaximumCurvature"/>
          <Array name="MinimumCurvature"/>
          <Stop value="-1" color="Compression"/>
          <Stop value="-0.4" color="MildCompression"/>
          <Stop value="0" color="Unloaded"/>
          <Stop value="0.4" color="MildTension"/>
          <Stop value="1" color="Tension"/>
          <Set name="ColorSpace" values="0"/>
          <Set name="NanColor" color="Neutral"/>
        </Map>
        <Map fitted="1">
          <Array name="Type" title="{field}, {family}"/>
          <Category value="0" name="Wedge" color="Wedge"/>
          <Category value="1" name="Trisector" color="Trisector"/>
          <Category value="2" name="Critical vertex" color="CriticalVertex"/>
          <Category value="3" name="Centre" color="Centre"/>
          <Category value="4" name="Saddle" color="Saddle"/>
          <Category value="5" name="Higher order" color="HigherOrder"/>
          <Category value="6" name="Outer tangency" color="Tangency" opacity="0.35"/>
          <Category value="7" name="Inner tangency" color="Tangency" opacity="0.35"/>
          <Category value="8" name="Regular" color="Regular"/>
          <Category value="9" name="Boundary point" color="Neutral"/>
        </Map>
        <Map fitted="1">
          <Array name="Index" title="{field}, {family}"/>
          <Category value="0.5" name="+½" color="Wedge"/>
          <Category value="-0.5" name="−½" color="Trisector"/>
          <Category value="0" name="0" color="Neutral"/>
          <Category value="1" name="+1" color="Centre"/>
          <Category value="-1" name="−1" color="Saddle"/>
          <Set name="NanColor" color="HigherOrder"/>
        </Map>
        <Map fitted="1">
          <Array name="EventType" title="{field}, events"/>
          <Category value="0" name="Birth" color="Birth"/>
          <Category value="1" name="Annihilation" color="Ink"/>
          <Category value="2" name="Enters" color="Entry"/>
          <Category value="3" name="Leaves" color="Neutral"/>
        </Map>
        <Map>
          <Array name="CellKind" title="{field}, {family}"/>
          <Category value="0" name="Regular face" color="Surface"/>
          <Category value="1" name="Positive index" color="Wedge"/>
          <Category value="2" name="Negative index" color="Trisector"/>
          <Category value="3" name="Matched pair" color="Ink"/>
        </Map>
        <Map fitted="1">
          <Array name="NodeType" title="{field}, nodes"/>
          <Category value="0" name="Wedge" color="Wedge"/>
          <Category value="1" name="Trisector" color="Trisector"/>
          <Category value="2" name="Crossing" color="Neutral"/>
          <Category value="3" name="T-junction" color="Regular"/>
          <Category value="4" name="Boundary end" color="Neutral"/>
          <Category value="5" name="Boundary corner" color="Neutral"/>
          <Category value="6" name="Higher order" color="HigherOrder"/>
        </Map>
        <Map fitted="1">
          <Array name="Family" title="{field}"/>
          <Category value="0" name="Major" color="Major"/>
          <Category value="1" name="Minor" color="Minor"/>
          <Category value="2" name="Boundary" color="Ink"/>
        </Map>
        <Map>
          <Array name="RegionColor"/>
          <Category value="0" name="0" color="Region0"/>
          <Category value="1" name="1" color="Region1"/>
          <Category value="2" name="2" color="Region2"/>
          <Category value="3" name="3" color="Region3"/>
          <Category value="4" name="4" color="Region4"/>
          <Category value="5" name="5" color="Region5"/>
          <Category value="6" name="6" color="Region6"/>
          <Category value="7" name="7" color="Region7"/>
          <Category value="8" name="8" color="Region8"/>
          <Category value="9" name="9" color="Region9"/>
          <Set name="NanColor" color="Surface"/>
        </Map>
        <Map>
          <Array name="PatchColor"/>
          <Category value="0" name="0" color="Patch0"/>
          <Category value="1" name="1" color="Patch1"/>
          <Category value="2" name="2" color="Patch2"/>
          <Category value="3" name="3" color="Patch3"/>
          <Category value="4" name="4" color="Patch4"/>
          <Category value="5" name="5" color="Patch5"/>
          <Category value="6" name="6" color="Patch6"/>
          <Set name="NanColor" color="Surface"/>
        </Map>
      </Hints>
    </Proxy>
  </ProxyGroup>
</ServerManagerConfiguration>
