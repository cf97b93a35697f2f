<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <!-- ParaView sorts a plugin's menu by label, so leading spaces put the first looks on top. It
         leaves them out of the names in Python and in the pipeline. -->
    <SourceProxy name="SimplifiedTopology" class="vtkLineFieldTopology"
                 label="   Simplified Topology"
                 base_proxygroup="filters" base_proxyname="LineFieldTopology">
      <Documentation short_help="A readable picture of a tensor field's topology. Start here."
                     long_help="Line Field Topology with defaults for a first look: weak points are removed, near misses are joined, and lines are smooth.">
        Line Field Topology with defaults for a first look. Weak degenerate points are removed,
        separatrices that nearly meet are joined, the lines are smooth, and a solid is cut at its
        sharp edges.
      </Documentation>

      <DoubleVectorProperty name="RobustnessThreshold" command="SetRobustnessThreshold"
                            number_of_elements="1" default_values="0.05" override="1">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          Removes the degenerate points that a change of this fraction of the mean anisotropy can
          remove. Raise it for a noisy field or a scan.
        </Documentation>
        <Hints>
          <LineFieldLimits min="0"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="JoinAngle" command="SetJoinAngle" number_of_elements="1"
                            default_values="2" override="1">
        <DoubleRangeDomain name="range" min="0" max="10"/>
        <Documentation>
          In degrees. Separatrices that a turn of the field by this angle could make coincide are
          joined. Raise it for fewer lines.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="SmoothLines" command="SetSmoothLines" number_of_elements="1"
                         default_values="1" override="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Takes the fine zigzag out of the separatrices when Join Angle is 0. Joined lines have none.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="CutSolids" command="SetCutSolids" number_of_elements="1"
                         default_values="1" override="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          While Crease Angle is 180, cuts a solid, or a closed surface with sharp edges, at edges
          that fold by more than 30°. It leaves a shell or a scan whole.
        </Documentation>
      </IntVectorProperty>

      <Hints>
        <ShowInMenu category="Line Fields"/>
        <LineFieldDisplayLike filter="LineFieldTopology"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
