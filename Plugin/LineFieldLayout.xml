<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LineFieldLayout" class="vtkLineFieldLayout" label=" Line Field Layout"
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
        <LineFieldDisplay port="0" style="Markers" points="NodeType" legend="0">
          <Set name="PointSize" values="8"/>
        </LineFieldDisplay>
        <LineFieldDisplay port="1" style="Lines" cells="Family" also="Eigenvalue"/>
        <LineFieldDisplay port="2" style="Faces" cells="PatchColor" legend="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
