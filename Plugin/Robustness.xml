<ServerManagerConfiguration>
  <ProxyGroup name="internal_filters">
    <!-- The properties of vtkRobustFieldAlgorithm, for the proxies of its subclasses to inherit. -->
    <SourceProxy name="LineFieldRobustness" class="vtkRobustFieldAlgorithm"
                 base_proxygroup="internal_filters" base_proxyname="LineFieldReading">
      <DoubleVectorProperty name="RobustnessThreshold" command="SetRobustnessThreshold"
                            number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          Removes the degenerate points that a smaller change of anisotropy can remove. It is a
          fraction of the mean anisotropy, or in the tensor's units if Threshold Is Absolute is on.
          Try 0.05 for curvature, and 1.5 standard deviations for noise. Values beyond the slider
          can be typed.
        </Documentation>
        <Hints>
          <LineFieldLimits min="0"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="FieldType"
                                   values="0 1 2 3 4 7 8"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="ThresholdIsAbsolute" command="SetThresholdIsAbsolute"
                         number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Off, Robustness Threshold is a fraction of the area-weighted mean anisotropy (half the
          difference of the eigenvalues in the surface). On, it is in the tensor's units, as the
          Robustness array is.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="FieldType"
                                   values="0 1 2 3 4 7 8"/>
        </Hints>
      </IntVectorProperty>

      <!-- With three elements per command, ParaView would drop an incomplete position unseen.
           SelectedMarkers.h has the buttons. As a "command_button", they would not reach it. -->
      <Property name="KeepSelected" label="Keep Selected Points" panel_visibility="advanced">
        <Documentation>
          Adds the markers that are selected in a view to Keep Near. Of a selection on a surface
          or on lines, it adds the middle.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="FieldType"
                                   values="0 1 2 3 4 7 8"/>
        </Hints>
      </Property>

      <DoubleVectorProperty name="KeepNear" command="AddKeepNearCoordinate"
                            clean_command="ClearKeepNear" repeat_command="1"
                            number_of_elements_per_command="1" panel_visibility="advanced">
        <Documentation>
          Positions, as x, y, z, x, y, z and so on. The degenerate point nearest to each stays,
          whatever the threshold, and so does its Partner. Tracks take no such list.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="FieldType"
                                   values="0 1 2 3 4 7 8"/>
        </Hints>
      </DoubleVectorProperty>

      <Property name="RemoveSelected" label="Remove Selected Points" panel_visibility="advanced">
        <Documentation>
          Adds the markers that are selected in a view to Remove Near. Of a selection on a surface
          or on lines, it adds the middle.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="FieldType"
                                   values="0 1 2 3 4 7 8"/>
        </Hints>
      </Property>

      <DoubleVectorProperty name="RemoveNear" command="AddRemoveNearCoordinate"
                            clean_command="ClearRemoveNear" repeat_command="1"
                            number_of_elements_per_command="1" panel_visibility="advanced">
        <Documentation>
          Positions, as x, y, z, x, y, z and so on. The degenerate point nearest to each goes,
          whatever the threshold, with its Partner or over the boundary. All other points stay where
          they are. Tracks take no such list.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="FieldType"
                                   values="0 1 2 3 4 7 8"/>
        </Hints>
      </DoubleVectorProperty>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
