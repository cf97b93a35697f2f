<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SimplifyTensorField" class="vtkSimplifyTensorField"
                 label="Simplify Tensor Field" base_proxygroup="internal_filters"
                 base_proxyname="LineFieldRobustness">
      <Documentation short_help="Removes weak degenerate points from a tensor field.">
        Removes the degenerate points below Robustness Threshold by turning the eigenvectors round
        them, and writes the tensors back under their own name. A chart shows how many points each
        threshold leaves: choose one on a plateau.
      </Documentation>

      <IntVectorProperty name="Eigenline" override="1" number_of_elements="1" default_values="0"
                         panel_visibility="never">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Major"/>
          <Entry value="1" text="Minor"/>
        </EnumerationDomain>
        <Documentation>Has no effect: both families have the same degenerate points.</Documentation>
      </IntVectorProperty>

      <OutputPort index="0" name="Simplified Field"/>
      <OutputPort index="1" name="Remaining Points"/>

      <Hints>
        <ShowInMenu category="Line Fields"/>
        <View port="1" type="XYChartView"/>
        <PipelineIcon port="1" name="XYChartView"/>
        <LineFieldDisplay port="1" abscissa="Threshold">
          <Title name="BottomAxisTitle" text="Robustness threshold"/>
          <Title name="LeftAxisTitle" text="Degenerate points that remain"/>
          <Series name="Points" color="Ink"/>
          <Series name="Wedges" color="Wedge"/>
          <Series name="Trisectors" color="Trisector"/>
        </LineFieldDisplay>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
