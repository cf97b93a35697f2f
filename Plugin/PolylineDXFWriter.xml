<ServerManagerConfiguration>
  <ProxyGroup name="writers">
    <WriterProxy name="PolylineDXFWriter" class="vtkPolylineDXFWriter" label="Polyline DXF Writer"
                 supports_parallel="1">
      <Documentation short_help="Stores lines as 3D polylines for CAD.">
        Stores the lines of a data set as 3D polylines in a DXF file, with a layer for each family
        and each rib in one piece. Of a Panel Mesh, it stores the members as lines and the panels as
        faces.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkPolyData"/>
          <DataType value="vtkUnstructuredGrid"/>
        </DataTypeDomain>
        <Documentation>Any data with lines, or the Panels of Panel Mesh. Its other cells are left out.</Documentation>
      </InputProperty>

      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
                            panel_visibility="never">
        <Documentation>The file to write.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="LayerArray" command="SetLayerArray" number_of_elements="1"
                            default_values="Family">
        <Documentation>
          The cell array whose values name the layers. Where there is none of this name, each named
          block gets a layer.
        </Documentation>
      </StringVectorProperty>

      <Hints>
        <Property name="Input" show="0"/>
        <WriterFactory extensions="dxf" file_description="DXF polylines for CAD"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
