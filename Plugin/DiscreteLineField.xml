<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="DiscreteLineField" class="vtkDiscreteLineField" label="Discrete Line Field"
                 base_proxygroup="internal_filters" base_proxyname="LineFieldRobustness">
      <Documentation short_help="The cell complex and the matching of a field."
                     long_help="Writes out the discrete line field of tensors, directions or a scalar's gradient, as polygons and lines.">
        Writes out the discrete line field of tensors, directions or the Forman gradient of a scalar.
        The polygons are the faces of its complex, and each line runs from a vertex along its matched
        edge. The result can be saved as .vtp, and Line Field Topology reads it as a Matching. It is
        many times larger than the mesh.
      </Documentation>

      <IntVectorProperty name="SlotsPerEdge" command="SetSlotsPerEdge" number_of_elements="1"
                         default_values="8">
        <Documentation>
          An even count from 4 to 64: the vertices of the complex on each mesh edge. More follow the
          eigenlines more closely, and take more memory.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="FieldType"
                                   values="0 1 2 3 4 7 8"/>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="BoundaryTolerance" command="SetBoundaryTolerance"
                            number_of_elements="1" default_values="15" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="45"/>
        <Documentation>
          In degrees, as in Line Field Topology: lines this close to the boundary's direction keep the
          side on which they meet it.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="FieldType"
                                   values="0 1 2 3 4 7 8"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="MemoryLimit" command="SetMemoryLimit" number_of_elements="1"
                            default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          In mebibytes. A result that would take more to make is refused. 0 takes half of the memory
          that the process may use.
        </Documentation>
      </DoubleVectorProperty>

      <Hints>
        <ShowInMenu category="Line Fields"/>
        <LineFieldDisplay style="Faces" cells="CellKind">
          <Set name="LineWidth" values="1.5"/>
        </LineFieldDisplay>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
