<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="RegionTable" class="vtkRegionTable" label="Region Table">
      <Documentation short_help="The area, principal values and neighbours of each region."
                     long_help="Tabulates the regions of a topology or the patches of a layout: area, principal values, share in tension, means of arrays, and borders.">
        Tells what each region carries: its area, the means and extremes of the principal values,
        its share in tension, and the mean of each scalar array. A second table lists the borders
        between neighbours. Save either as CSV.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>
          The Regions of a topology or the Patches of a layout, or a part of them. They tell which
          field they were made from.
        </Documentation>
      </InputProperty>

      <OutputPort name="Regions" index="0"/>
      <OutputPort name="Table" index="1"/>
      <OutputPort name="Borders" index="2"/>

      <Hints>
        <ShowInMenu category="Line Fields"/>
        <View port="1" type="SpreadSheetView"/>
        <View port="2" type="None"/>
        <PipelineIcon port="1" name="SpreadSheetView"/>
        <PipelineIcon port="2" name="SpreadSheetView"/>
        <LineFieldDisplay port="0" style="Faces" cells="MeanMajorValue" otherwise="Area"
                          also="MeanMinorValue MinimumMajorValue MaximumMajorValue
                                MinimumMinorValue MaximumMinorValue"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
