<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LoadPaths" class="vtkLoadPaths" label="  Load Paths"
                 base_proxygroup="internal_filters" base_proxyname="LineFieldRobustness">
      <Documentation short_help="Shows the size, sign and direction of stress in one picture."
                     long_help="Draws stress trajectories as tubes: wide where the stress is high, red for tension and blue for compression.">
        Draws stress trajectories as tubes over the surface. A tube's cross-section shows how high the stress
        is. It is red in tension and blue in compression. The paths start where the stress is highest, and fade
        out where there is none. The field is the one that Simplified Topology shows.
      </Documentation>

      <OutputPort index="0" name="Tubes"/>
      <OutputPort index="1" name="Lines"/>

      <IntVectorProperty name="Eigenline" command="SetEigenline" number_of_elements="1"
                         default_values="2" override="1">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Major"/>
          <Entry value="1" text="Minor"/>
          <Entry value="2" text="Both"/>
        </EnumerationDomain>
        <Documentation>
          The family to draw: for stress, Major is the most tensile and Minor the most compressive.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Spacing" command="SetSpacing" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The distance between the paths of one family, in the model's unit of length. 0 takes a
          fortieth of the square root of the surface's area.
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

      <DoubleVectorProperty name="Width" command="SetWidth" number_of_elements="1"
                            default_values="0.5">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The diameter of the widest tubes, as a fraction of the spacing.
        </Documentation>
        <Hints>
          <LineFieldLimits min="0"/>
        </Hints>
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
        <Visibility replace_input="0"/>
        <View port="1" type="None"/>
        <LineFieldDisplay port="0" style="Tubes" points="Eigenvalue" also="Family" backdrop="1"/>
        <LineFieldDisplay port="1" style="Lines" points="Eigenvalue" also="Family"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
