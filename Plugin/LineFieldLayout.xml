<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LineFieldLayout" class="vtkLineFieldLayout" label="Line Field Layout"
                 base_proxygroup="internal_filters" base_proxyname="LineFieldRobustness">
      <Documentation short_help="Four-sided panels and ribs along both families of eigenlines."
                     long_help="Cuts a surface into four-sided patches along the principal directions, as a network of nodes and arcs for CAD.">
        Cuts the surface into patches along smooth eigenlines of both families, from the degenerate
        points. Every line ends on another, at a degenerate point or on the boundary. Every patch is
        a disc, with four corners unless it touches the boundary. Save the Arcs as DXF for CAD.
      </Documentation>

      <OutputPort name="Nodes" index="0"/>
      <OutputPort name="Arcs" index="1"/>
      <OutputPort name="Patches" index="2"/>

      <IntVectorProperty name="Eigenline" override="1" number_of_elements="1" default_values="0"
                         panel_visibility="never">
        <Documentation>Has no effect: the layout has both families.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Spacing" command="SetSpacing" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Adds ribs until the patches have about this side, in the model's unit of length. 0 adds
          only the lines that make every patch a disc.
        </Documentation>
        <Hints>
          <LineFieldLimits/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="JoinAngle" command="SetJoinAngle" number_of_elements="1"
                            default_values="2">
        <DoubleRangeDomain name="range" min="0" max="10"/>
        <Documentation>
          In degrees. Lines that a turn of the field by this angle could make meet head on are
          joined, and a line that nearly closes becomes a ring. Raise it for fewer slivers.
        </Documentation>
        <Hints>
          <LineFieldLimits/>
        </Hints>
      </DoubleVectorProperty>

      <Hints>
        <ShowInMenu category="Line Fields"/>
        <LineFieldDisplay port="0" points="NodeType" legend="0">
          <Set name="PointSize" values="8"/>
          <Set name="RenderPointsAsSpheres" values="1"/>
          <Set name="InterpolateScalarsBeforeMapping" values="0"/>
          <Set name="Ambient" values="0.45"/>
          <Set name="Diffuse" values="0.65"/>
          <Category value="0" name="Wedge" color="1 0.76 0"/>
          <Category value="1" name="Trisector" color="0 0.72 0.36"/>
          <Category value="2" name="Crossing" color="0.5 0.5 0.54"/>
          <Category value="3" name="T-junction" color="1 1 1"/>
          <Category value="4" name="Boundary end" color="0.5 0.5 0.54"/>
          <Category value="5" name="Boundary corner" color="0.5 0.5 0.54"/>
          <Category value="6" name="Higher order" color="0.65 0.2 0.9"/>
        </LineFieldDisplay>
        <LineFieldDisplay port="1" cells="Family">
          <Set name="LineWidth" values="2.5"/>
          <Set name="RenderLinesAsTubes" values="1"/>
          <Set name="Ambient" values="0.5"/>
          <Set name="Diffuse" values="0.5"/>
          <Category value="0" name="Major" color="0.82 0.12 0.08"/>
          <Category value="1" name="Minor" color="0.05 0.3 0.85"/>
          <Category value="2" name="Boundary" color="0.1 0.1 0.12"/>
        </LineFieldDisplay>
        <LineFieldDisplay port="2" cells="PatchColor" legend="0">
          <Set name="Ambient" values="0.4"/>
          <Set name="Diffuse" values="0.62"/>
          <!-- Pale, so that the lines stand out however many patches there are. -->
          <Category value="0" name="0" color="0.98 0.95 0.87"/>
          <Category value="1" name="1" color="0.85 0.91 0.96"/>
          <Category value="2" name="2" color="0.87 0.94 0.85"/>
          <Category value="3" name="3" color="0.97 0.87 0.86"/>
          <Category value="4" name="4" color="0.91 0.87 0.96"/>
          <Category value="5" name="5" color="0.97 0.97 0.82"/>
          <Category value="6" name="6" color="0.81 0.92 0.90"/>
          <ColorMap name="NanColor" values="0.88 0.88 0.88"/>
        </LineFieldDisplay>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
