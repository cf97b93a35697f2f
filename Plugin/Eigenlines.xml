<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="Eigenlines" class="vtkEigenlines" label="Eigenlines"
                 base_proxygroup="internal_filters" base_proxyname="LineFieldRobustness">
      <Documentation short_help="Evenly spaced or seeded eigenlines that never cross."
                     long_help="Draws the eigenlines of a symmetric tensor field on a surface, such as stress trajectories or lines of curvature.">
        Draws stress trajectories, lines of curvature and other eigenlines. Lines of one family never
        cross. They are evenly spaced, or pass through the points of a seed source, and carry their
        eigenvalue: for stress, positive is tension.
      </Documentation>

      <IntVectorProperty name="Eigenline" command="SetEigenline" number_of_elements="1"
                         default_values="0" override="1">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Major"/>
          <Entry value="1" text="Minor"/>
          <Entry value="2" text="Both"/>
        </EnumerationDomain>
        <Documentation>
          The family to draw, by signed eigenvalue within the surface: for stress, Major is the most
          tensile and Minor the most compressive.
        </Documentation>
      </IntVectorProperty>

      <InputProperty name="SeedSource" command="SetInputConnection" port_index="1"
                     null_on_empty="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>
          Optional. A line passes through the point of the surface nearest to each point of this data
          set. Without it, the lines are evenly spaced.
        </Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>

      <DoubleVectorProperty name="Spacing" command="SetSpacing" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The distance between evenly spaced lines, in the model's unit of length. 0 takes a fortieth
          of the square root of the surface's area.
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

      <IntVectorProperty name="SmoothLines" command="SetSmoothLines" number_of_elements="1"
                         default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Takes the fine zigzag out of the lines, as for CAD or a tool path. They stay on the
          surface, and still cannot cross.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="MaximumLength" command="SetMaximumLength" number_of_elements="1"
                            default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          How far a seeded line is followed each way, in the model's unit of length. 0 takes ten
          times the diagonal of the surface's bounds.
        </Documentation>
      </DoubleVectorProperty>

      <Hints>
        <ShowInMenu category="Line Fields"/>
        <Visibility replace_input="0"/>
        <LineFieldDisplay style="Lines" points="Eigenvalue" also="Family"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
