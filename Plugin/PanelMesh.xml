<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="PanelMesh" class="vtkPanelMesh" label=" Panel Mesh"
                 base_proxygroup="internal_filters" base_proxyname="LineFieldRobustness">
      <Documentation short_help="Panels and straight members along the stress, for CAD or a beam model."
                     long_help="Makes a mesh along the principal directions that can be built: a polygon for each panel, and a straight member for each edge.">
        Makes a mesh along both families of eigenlines that can be built and analysed: a polygon for
        each panel, and a straight member for each edge, over shared nodes. Most panels are quads,
        and no member is very short. Save either output as DXF for CAD.
      </Documentation>

      <OutputPort index="0" name="Panels"/>
      <OutputPort index="1" name="Members"/>

      <IntVectorProperty name="Eigenline" override="1" number_of_elements="1" default_values="0"
                         panel_visibility="never">
        <Documentation>Has no effect: the mesh has both families.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Spacing" command="SetSpacing" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          About the side of a panel, in the model's unit of length. 0 gives some 600 panels, and more
          on a surface with many holes or handles. It is at least 1% of the model's diagonal.
        </Documentation>
      </DoubleVectorProperty>

      <StringVectorProperty name="ChosenSpacing" information_only="1" number_of_elements="1"
                            default_values="" panel_visibility="default">
        <Documentation>The distance that was taken for a Spacing of 0.</Documentation>
        <Hints>
          <LineFieldChosen property="Spacing"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="enabled_state"
                                   property="ChosenSpacing" value=""/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="ChosenSpacing" value="" inverse="1"/>
        </Hints>
      </StringVectorProperty>

      <DoubleVectorProperty name="MinimumLength" command="SetMinimumLength" number_of_elements="1"
                            default_values="0.3">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The length of the shortest member, as a fraction of the spacing. A warning counts those
          that fixed points or corners keep shorter.
        </Documentation>
      </DoubleVectorProperty>

      <!-- With three elements per command, ParaView would drop an incomplete position unseen. -->
      <DoubleVectorProperty name="FixedPoints" command="AddFixedPointCoordinate"
                            clean_command="ClearFixedPoints" repeat_command="1"
                            number_of_elements_per_command="1">
        <Documentation>
          Positions of supports, as x, y, z, x, y, z and so on. The point of the surface nearest to
          each becomes a node. It must be within a spacing.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="AllQuads" command="SetAllQuads" number_of_elements="1"
                         default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Splits each panel into a convex quad for each of its corners, as for a shell model. That
          halves the members, and their minimum length.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="JoinAngle" command="SetJoinAngle" number_of_elements="1"
                            default_values="2" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="10"/>
        <Documentation>In degrees, as for Line Field Layout.</Documentation>
      </DoubleVectorProperty>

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
        <!-- Darker than a backdrop, so that a member without load still shows. -->
        <LineFieldDisplay port="0" style="Backdrop">
          <Set name="Ambient" values="0.4"/>
          <Set name="Diffuse" values="0.42"/>
        </LineFieldDisplay>
        <LineFieldDisplay port="1" style="Lines" cells="Eigenvalue" also="Family">
          <Set name="LineWidth" values="4"/>
        </LineFieldDisplay>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
