<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LineFieldTopology" class="vtkLineFieldTopology" label="Line Field Topology"
                 base_proxygroup="internal_filters" base_proxyname="LineFieldRobustness">
      <Documentation short_help="Degenerate points, separatrices and regions of a tensor field."
                     long_help="Finds the degenerate points, separatrices and Morse-Smale regions of the eigenlines of a symmetric tensor field on a surface.">
        Finds the exact topology of the eigenlines of a symmetric tensor field on a surface: its
        degenerate points (wedges and trisectors), the separatrices that leave them, and the regions
        between those. Remove noise with Robustness Threshold, and merge small regions with Minimum
        Region Area.
      </Documentation>

      <OutputPort name="Critical Cells" index="0"/>
      <OutputPort name="Separatrices" index="1"/>
      <OutputPort name="Regions" index="2"/>

      <DoubleVectorProperty name="MinimumRegionArea" command="SetMinimumRegionArea"
                            number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          A fraction of the surface's area. Smaller regions join a neighbour, smallest first, wherever
          a cancellation allows it. 0 keeps them all.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="BoundaryTolerance" command="SetBoundaryTolerance"
                            number_of_elements="1" default_values="15" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="45"/>
        <Documentation>
          In degrees. Lines this close to the boundary's direction keep the side on which they meet
          it, so that noise along a free edge makes no tangencies.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="FieldType"
                                   values="0 1 2 3 4"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="MaximumSeparatrixLength" command="SetMaximumSeparatrixLength"
                            number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          In the model's unit of length. Separatrices are drawn this far; the regions stay as they
          are. 0 is no limit.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="SlotsPerEdge" command="SetSlotsPerEdge" number_of_elements="1"
                         default_values="64" panel_visibility="advanced">
        <Documentation>
          An even count from 4 to 64: the places where a line can cross a mesh edge. Fewer give
          rougher lines, and the topology of what Discrete Line Field writes with as many.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="FieldType"
                                   values="0 1 2 3 4"/>
        </Hints>
      </IntVectorProperty>

      <Hints>
        <ShowInMenu category="Line Fields"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
